from tests.who import APPLICANTS

ROUTES = {"representatives": ("venue", "respondent", "respondent")}
REPORTS = {"waivers": f"{APPLICANTS} auditor"}
