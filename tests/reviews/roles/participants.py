CLERKS = "enforcement secretary"
APPLICANTS = f"{CLERKS} respondent"

REPORTS: dict[str, str] = {}
ACTIONS = {
    "apply_for_admission": APPLICANTS,
    "comment_on_amendment": APPLICANTS,
    "consider_comment": CLERKS,
    "deal_with_codes": CLERKS,
    "make_amendment": CLERKS,
    "propose_amendment": CLERKS,
    "report_compromised_codes": APPLICANTS,
    "rule_on_admission": CLERKS,
    "withdraw_admission": f"{APPLICANTS} counsel",
    "withdraw_amendment": CLERKS,
}
