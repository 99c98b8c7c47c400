FILERS = "enforcement secretary respondent counsel"
APPLICANTS = "enforcement secretary respondent"

ACTIONS = {
    "apply_for_aggregation_exclusion": APPLICANTS,
    "apply_for_conditional_limit": APPLICANTS,
    "apply_for_exemption": APPLICANTS,
    "grant_exemption": "enforcement",
    "investigate_excess": "enforcement",
    "refuse_exemption": "enforcement",
    "renew_exemption": FILERS,
    "revoke_exemption": "enforcement",
    "withdraw_exemption": FILERS,
}
