CLERKS = "enforcement secretary"
FILERS = f"{CLERKS} respondent counsel"
EXECUTIVE = "secretary executive"
BOARD_CHAIR = "secretary board_chair"

ACTIONS = {
    # Membership
    "admit_to_membership": CLERKS,
    "apply_for_membership": f"{CLERKS} respondent",
    "close_membership_application": CLERKS,
    "decide_membership_review": BOARD_CHAIR,
    "deny_membership": CLERKS,
    "excuse_membership_delay": CLERKS,
    "petition_on_membership": FILERS,
    "record_mail_receipt": CLERKS,
    "record_membership_fees": CLERKS,
    "report_membership_denial": CLERKS,
    "request_membership_documents": CLERKS,
    "request_membership_hearing": FILERS,
    "rule_on_membership": EXECUTIVE,
    "rule_on_membership_petition": BOARD_CHAIR,
    "supply_membership_documents": FILERS,
    "take_denial_to_committee": FILERS,
    "withdraw_membership_application": FILERS,
    # Arbitrability
    "challenge_arbitrability": CLERKS,
    "decide_arbitrability": "secretary board",
    "name_arbitrability_panel": BOARD_CHAIR,
    "request_arbitrability_review": FILERS,
    "rule_on_arbitrability": EXECUTIVE,
    # Unpaid awards
    "end_award_motion": CLERKS,
    "notice_award_suspension": EXECUTIVE,
    "record_award_satisfied": CLERKS,
    "record_unpaid_award": CLERKS,
    "report_award_motion": FILERS,
    "suspend_for_award": EXECUTIVE,
    # Position orders
    "close_position_order": "enforcement",
    "give_position_information": FILERS,
    "open_position_order": "enforcement",
    "order_position": "enforcement",
    "report_position_reduced": FILERS,
    "request_position_information": "enforcement",
}
