"""Who may open each route and take each action. It is plain text, and takes nothing from the code that it checks."""


def roles(*names):
    return frozenset(" ".join(names).split())


CLERKS = "enforcement secretary"
RECORD_KEEPERS = f"{CLERKS} auditor"
PARTY = "respondent counsel"
FILERS = f"{CLERKS} {PARTY}"
DECIDERS = "committee panelist attorney board"
VOTERS = "secretary committee panelist board"
FIRST_INSTANCE = "secretary committee_chair panelist"
ANY_BODY = f"{FIRST_INSTANCE} board_chair"
PRESIDING = "secretary panelist attorney"
COMMITTEE_CHAIR = "secretary committee_chair"
BOARD_CHAIR = "secretary board_chair"
INSIDERS = f"{RECORD_KEEPERS} {DECIDERS} operations administrator"
ON_THE_CASE = f"{RECORD_KEEPERS} {DECIDERS} {PARTY}"
EVERY_ROLE = f"{INSIDERS} {PARTY}"
PUBLIC = "public"
NO_ONE = ""

# Route: where the role must be held, who may read it, and who may post to it.
# "site": at any venue. "venue": at the venue in its address. "case": in the matter that it shows.
ROUTES = {
    "home": ("site", EVERY_ROLE, NO_ONE),
    "account": ("site", EVERY_ROLE, EVERY_ROLE),
    "cases": ("site", f"{RECORD_KEEPERS} {DECIDERS}", NO_ONE),
    "new_venue": ("site", "administrator", "administrator"),
    "matter": ("case", ON_THE_CASE, NO_ONE),
    "past": ("case", RECORD_KEEPERS, NO_ONE),
    "deadline": ("case", ON_THE_CASE, NO_ONE),
    "document": ("case", ON_THE_CASE, NO_ONE),
    "receipt": ("case", ON_THE_CASE, NO_ONE),
    "receipt_pdf": ("case", ON_THE_CASE, NO_ONE),
    "preview": ("site", "respondent", NO_ONE),  # Only whoever it was made for, who is a respondent here.
    "calendar": ("venue", f"{RECORD_KEEPERS} {DECIDERS}", NO_ONE),
    "calculator": ("venue", EVERY_ROLE, NO_ONE),
    "parties": ("venue", RECORD_KEEPERS, CLERKS),
    "party": ("venue", RECORD_KEEPERS, CLERKS),
    "pool": ("venue", f"{RECORD_KEEPERS} committee_chair", COMMITTEE_CHAIR),
    "panelist": ("venue", COMMITTEE_CHAIR, COMMITTEE_CHAIR),
    "people": ("venue", "administrator auditor", "administrator"),
    "new_person": ("venue", "administrator", "administrator"),
    "person": ("venue", "administrator", "administrator"),
    "closed_days": ("venue", INSIDERS, "secretary administrator"),
    "mail": ("venue", f"{CLERKS} administrator", f"{CLERKS} administrator"),
    "changes": ("venue", f"{RECORD_KEEPERS} administrator", NO_ONE),
    "sign_in": ("site", PUBLIC, PUBLIC),
    "sign_out": ("site", NO_ONE, PUBLIC),
    "demo_sign_in": ("site", NO_ONE, NO_ONE),  # Outside the demo.
    "join": ("site", PUBLIC, PUBLIC),
    "forgot_password": ("site", PUBLIC, PUBLIC),
    "link_sent": ("site", PUBLIC, NO_ONE),
    "choose_password": ("site", PUBLIC, PUBLIC),
    "api_matters": ("site", EVERY_ROLE, NO_ONE),
    "api_matter": ("case", ON_THE_CASE, NO_ONE),
    "api_docket": ("case", ON_THE_CASE, NO_ONE),
    "api_document": ("case", ON_THE_CASE, NO_ONE),
    "api_receipt": ("case", ON_THE_CASE, NO_ONE),
    "api_uploads": ("site", NO_ONE, f"{FILERS} {DECIDERS} operations"),
    "api_parties": ("site", RECORD_KEEPERS, NO_ONE),
    "api_due": ("venue", EVERY_ROLE, NO_ONE),
    "api_schema": ("site", PUBLIC, NO_ONE),
    "api_docs": ("site", PUBLIC, NO_ONE),
    "no_such_route": ("site", NO_ONE, NO_ONE),
}

# Action: the roles that may ever take it. Where that turns on the stage, at any one time it is fewer.
ACTIONS = {
    # Any procedure
    "add_counsel": FILERS,
    "add_note": CLERKS,
    "add_to_file": "enforcement",
    "annotate_entry": CLERKS,
    "assign_officer": CLERKS,
    "challenge_member": f"{FILERS} {DECIDERS}",
    "choose_electronic_service": FILERS,
    "classify_document": "enforcement",
    "confirm_delivery": CLERKS,
    "declare_no_conflict": f"secretary {DECIDERS}",
    "disclose_file": "enforcement",
    "file_document": FILERS,
    "grant_extension": ANY_BODY,
    "record_failed_service": CLERKS,
    "recuse": f"{CLERKS} {DECIDERS}",
    "refuse_request": ANY_BODY,
    "remove_counsel": FILERS,
    "request_extension": FILERS,
    "request_file": FILERS,
    "resolve_alert": CLERKS,
    "seat_members": "secretary",
    "serve_again": CLERKS,
    "strike_entry": CLERKS,
    "uphold_challenge": ANY_BODY,
    # Charges
    "file_answer": FILERS,
    "issue_charges": "enforcement",
    "serve_charges": CLERKS,
    "set_aside_default": COMMITTEE_CHAIR,
    "withdraw_charges": CLERKS,
    # Hearings
    "adjourn_hearing": PRESIDING,
    "allow_admission": "secretary panelist",
    "assign_attorney": COMMITTEE_CHAIR,
    "close_hearing": PRESIDING,
    "exchange_evidence": FILERS,
    "file_submission": FILERS,
    "name_panel": COMMITTEE_CHAIR,
    "open_hearing": PRESIDING,
    "order_hearing": f"{CLERKS} committee_chair",
    "receive_transcript": CLERKS,
    "record_sitting": "secretary attorney",
    "replace_panelist": COMMITTEE_CHAIR,
    "request_adjournment": FILERS,
    "request_admission": f"{PRESIDING} enforcement",
    "request_panel": CLERKS,
    "rule_on_submissions": "secretary panelist",
    "schedule_conference": PRESIDING,
    "schedule_hearing": f"{PRESIDING} enforcement",
    "serve_transcript": CLERKS,
    # Settlements
    "accept_offer": FIRST_INSTANCE,
    "offer_settlement": FILERS,
    "reject_offer": FIRST_INSTANCE,
    "serve_rejection": CLERKS,
    "state_position": "enforcement",
    "vote_on_offer": "secretary committee panelist",
    "withdraw_offer": FILERS,
    # Decisions and sanctions
    "allow_sanctions_hearing": ANY_BODY,
    "issue_decision": ANY_BODY,
    "propose_decision": f"{VOTERS} attorney",
    "record_payment": CLERKS,
    "request_sanctions_hearing": FILERS,
    "serve_decision": CLERKS,
    "set_interim_conditions": FIRST_INSTANCE,
    "vote_on_decision": VOTERS,
    # Appeals
    "allow_late_appeal": BOARD_CHAIR,
    "allow_late_brief": BOARD_CHAIR,
    "appoint_advisers": BOARD_CHAIR,
    "decide_appeal": BOARD_CHAIR,
    "file_advisory_report": "secretary board",
    "file_appeal": FILERS,
    "file_reply": FILERS,
    "file_response": FILERS,
    "order_board_review": BOARD_CHAIR,
    "permit_appeal": BOARD_CHAIR,
    "propose_affirmance": "secretary board",
    "propose_revision": "secretary board",
    "refuse_appeal": BOARD_CHAIR,
    "serve_petition": CLERKS,
    "waive_brief": FILERS,
}
