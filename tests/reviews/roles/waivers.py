CLERKS = "enforcement secretary"
APPLICANTS = f"{CLERKS} respondent"

ROUTES = {"representatives": ("venue", "respondent", "respondent")}
REPORTS = {"waivers": f"{APPLICANTS} auditor"}
ACTIONS = {
    "add_to_complaint": APPLICANTS,
    "answer_complaint": CLERKS,
    "apply_for_waiver": APPLICANTS,
    "grant_waiver": CLERKS,
    "make_complaint": APPLICANTS,
    "refuse_waiver": CLERKS,
    "revoke_waiver": CLERKS,
    "withdraw_complaint": APPLICANTS,
    "withdraw_waiver": f"{APPLICANTS} counsel",
}
