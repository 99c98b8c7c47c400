FILERS = "enforcement secretary respondent counsel"
APPLICANTS = "enforcement secretary respondent"

REPORTS = {"decisions": "enforcement secretary auditor reviewer executive respondent"}
ACTIONS = {
    "accept_outcome": FILERS,
    "apply_for_register": APPLICANTS,
    "convene_committee": "secretary",
    "decide_review": "secretary reviewer",
    "order_access": "enforcement secretary executive",
    "propose_outcome": FILERS,
    "replace_member": "secretary",
    "request_review": APPLICANTS,
    "respond_to_review": "enforcement secretary",
    "rule_on_register_access": "enforcement secretary",
    "take_written_submissions": "secretary reviewer_chair",
    "withdraw_review": FILERS,
}
