"""What each procedure looks up in a rulebook, so that a file without it is refused before any case needs it."""


def _keys(periods: str = "", readings: str = "") -> tuple[tuple[str, str], ...]:
    return (*(("periods", name) for name in periods.split()), *(("readings", name) for name in readings.split()))


# A sanction can be a fine, or a restraint with a term.
SANCTIONS = "payment begins ends"
NEEDS = {
    "access_codes": _keys(),
    "access_order": _keys("review_request begins ends"),
    "accusation": _keys(),
    "admission": _keys(),
    "amendment": _keys("amendment_notice begins"),
    "amendment_comment": _keys(),
    "arbitrability": _keys("arbitrability_review"),
    "charges": _keys(
        "answer settlement_offer panel_request panel_naming hearing_start hearing_notice evidence_exchange "
        "party_submission staff_submission transcript decision sanctions_hearing appeal cross_appeal board_review "
        f"petition_service appeal_response appeal_reply {SANCTIONS}",
        "final_after response_to_staff",
    ),
    "compensation_claim": _keys("compensation_claim"),
    "compensation_pool": _keys("compensation_claim", "compensation_cap"),
    "complaint": _keys(),
    "determination": _keys(f"draft_response review_request hearing_notice {SANCTIONS}"),
    "emergency_action": _keys("emergency_filing emergency_report"),
    "exemption": _keys("exemption_filing exemption_renewal"),
    "fine_list": _keys("fine_contest", "occurrences"),
    "halt": _keys(),
    "information_request": _keys(),
    "investigation": _keys("subject_statement"),
    "market_dispute": _keys("dispute_notice review_request"),
    "market_referral": _keys(),
    "membership": _keys(
        "membership_decision membership_lapse membership_request membership_hearing membership_petition "
        "membership_board membership_notice"
    ),
    "outside_discipline": _keys(),
    "outsider_order": _keys("hearing_notice begins ends"),
    "position_order": _keys("position_information position_reduction"),
    "register_access": _keys(),
    "review": _keys("dispute_review party_submission staff_submission hearing_notice payment"),
    "summary_action": _keys("reinstatement_application reinstatement_notice reinstatement_appeal begins ends"),
    "summary_fine": _keys("fine_contest payment", "occurrences after_contest"),
    "trade_correction": _keys("trade_reversal"),
    "trade_fee": _keys(),
    "trade_review": _keys("trade_request"),
    "trading_restriction": _keys("restriction_approval"),
    "unpaid_award": _keys("award_payment award_suspension_notice"),
    "waiver": _keys("waiver_ends begins"),
    "warning": _keys(),
}
