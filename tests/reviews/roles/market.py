CLERKS = "enforcement secretary"

REPORTS: dict[str, str] = {}
ACTIONS = {
    "claim_compensation": f"{CLERKS} respondent",
    "file_emergency_action": f"{CLERKS} executive",
    "lift_trading_restriction": "secretary executive",
    "record_emergency_action": f"{CLERKS} executive",
    "report_emergency_to_board": f"{CLERKS} executive",
    "restrict_trading": "secretary executive",
    "rule_on_compensation": CLERKS,
    "rule_on_trading_restriction": "secretary board_chair",
    "share_out_compensation": CLERKS,
}
