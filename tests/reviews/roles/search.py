WITH_CASES = (
    "enforcement secretary auditor operations committee panelist attorney board executive reviewer respondent counsel"
)

ROUTES = {"search": ("site", WITH_CASES, ""), "api_search": ("site", WITH_CASES, "")}
