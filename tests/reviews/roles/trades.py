SIDES = "operations respondent counsel"

ROUTES = {"desk": ("venue", "operations enforcement secretary auditor", "")}
REPORTS = {"trades": "operations enforcement secretary auditor respondent"}
ACTIONS = {
    "add_note": "operations",
    "assess_trade": "operations",
    "cancel_trade_fee": "operations secretary",
    "conclude_referral": "enforcement",
    "confirm_correction": "operations",
    "decide_dispute": "operations",
    "decide_trade": "operations",
    "decline_trade": "operations",
    "disclose_counterparty": "operations",
    "grant_extension": "operations",
    "halt_market": "operations",
    "lift_halt": "operations",
    "notice_arbitration": SIDES,
    "notice_halt_lifting": "operations",
    "notify_dispute": "operations respondent",
    "open_trade_review": "operations",
    "record_trade_parties": "operations",
    "refer_correction": "operations",
    "refuse_request": "operations",
    "report_cash_adjustment": SIDES,
    "report_correction": SIDES,
    "request_trade_review": "operations respondent",
    "take_up_trade": "operations",
}
