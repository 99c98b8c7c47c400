"""Who may open each route and take each action. It is plain text, and takes nothing from the code that it checks."""

import pkgutil
from importlib import import_module

import tests.reviews.roles


def roles(*names):
    return frozenset(" ".join(names).split())


CLERKS = "enforcement secretary"
RECORD_KEEPERS = f"{CLERKS} auditor"
PARTY = "respondent counsel"
FILERS = f"{CLERKS} {PARTY}"
BODIES = "committee panelist board executive reviewer"
DECIDERS = f"{BODIES} attorney"
VOTERS = f"secretary {BODIES}"
APPLICANTS = f"{CLERKS} respondent"
FIRST_INSTANCE = "secretary committee_chair panelist"
ANY_BODY = f"{FIRST_INSTANCE} board_chair executive reviewer_chair"
IN_CHARGE = f"{ANY_BODY} enforcement"
EXECUTIVE = "secretary executive"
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
    "cases": ("site", f"{RECORD_KEEPERS} {DECIDERS} operations", NO_ONE),
    "new_venue": ("site", "administrator", "administrator"),
    "matter": ("case", ON_THE_CASE, NO_ONE),
    "past": ("case", RECORD_KEEPERS, NO_ONE),
    "deadline": ("case", ON_THE_CASE, NO_ONE),
    "document": ("case", ON_THE_CASE, NO_ONE),
    "receipt": ("case", ON_THE_CASE, NO_ONE),
    "receipt_pdf": ("case", ON_THE_CASE, NO_ONE),
    "preview": ("site", "respondent", NO_ONE),  # Only whoever it was made for, who is a respondent here.
    "calendar": ("venue", f"{RECORD_KEEPERS} {DECIDERS} operations", NO_ONE),
    "queue": ("venue", f"secretary auditor {BODIES}", NO_ONE),
    "notices": ("venue", f"{INSIDERS} respondent", NO_ONE),
    "reports": ("venue", EVERY_ROLE, NO_ONE),
    "report": ("venue", f"{RECORD_KEEPERS} {BODIES}", NO_ONE),  # The minutes. REPORTS has the rest.
    "new_case": ("site", EVERY_ROLE, NO_ONE),
    "register": ("site", PUBLIC, NO_ONE),
    "public_form": ("site", PUBLIC, PUBLIC),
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
    "api_parties": ("site", f"{RECORD_KEEPERS} operations", NO_ONE),
    "api_standing": ("venue", f"{RECORD_KEEPERS} operations", NO_ONE),
    "api_report": ("venue", f"{RECORD_KEEPERS} {BODIES}", NO_ONE),
    "api_register": ("site", PUBLIC, NO_ONE),
    "api_due": ("venue", EVERY_ROLE, NO_ONE),
    "api_schema": ("site", PUBLIC, NO_ONE),
    "api_docs": ("site", PUBLIC, NO_ONE),
    "no_such_route": ("site", NO_ONE, NO_ONE),
}

REPORTS = {
    "minutes": f"{RECORD_KEEPERS} {BODIES}",
    "overdue": f"{RECORD_KEEPERS} board",
    "restraints": f"{RECORD_KEEPERS} operations",
    "sittings": "secretary auditor panelist",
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
    "grant_extension": IN_CHARGE,
    "record_failed_service": CLERKS,
    "recuse": f"{CLERKS} {DECIDERS}",
    "refuse_request": IN_CHARGE,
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
    "adjourn_hearing": f"{PRESIDING} {IN_CHARGE}",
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
    "schedule_hearing": f"{PRESIDING} {IN_CHARGE}",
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
    # Shared by several procedures
    "allow_late_filing": IN_CHARGE,
    "name_attendees": FILERS,
    "object_to_decision": FILERS,
    "record_hearing": IN_CHARGE,
    "serve_paper": CLERKS,
    "vote": VOTERS,
    # Sanctions and federal notices
    "charge_costs": "secretary",
    "give_arrears_notice": CLERKS,
    "give_federal_notice": CLERKS,
    "lift_restraint": "secretary",
    "pay_panelist": "secretary",
    "record_commission_appeal": FILERS,
    "record_commission_decision": "secretary",
    "record_commission_stay": FILERS,
    "record_refund": CLERKS,
    "resume_restraint": "secretary",
    "reverse_payment": CLERKS,
    "rule_on_arrears": BOARD_CHAIR,
    "send_commission_record": CLERKS,
    "send_statement": CLERKS,
    "tell_customers_firm": CLERKS,
    "verify_basic_entry": CLERKS,
    # Investigations, requests and fines
    "accuse": "enforcement",
    "add_subject": "enforcement",
    "ask_for_information": "enforcement",
    "close_investigation": "enforcement",
    "contest_fine": FILERS,
    "decide_contest": COMMITTEE_CHAIR,
    "decline_accusation": "enforcement",
    "extend_investigation": "enforcement",
    "file_statement": FILERS,
    "give_inquiry_notice": "enforcement",
    "investigate_accusation": "enforcement",
    "issue_fine": "enforcement",
    "issue_fines": "enforcement",
    "issue_prepared_fine": "enforcement",
    "issue_warning": "enforcement",
    "notify_subject": "enforcement",
    "open_investigation": "enforcement",
    "receive_information": FILERS,
    "report_to_committee": "enforcement",
    "request_information": "enforcement",
    "rule_on_report": COMMITTEE_CHAIR,
    "serve_fine": CLERKS,
    "withdraw_fine": "enforcement",
    "withdraw_request": "enforcement",
    # Summary action
    "appeal_reinstatement": FILERS,
    "apply_for_reinstatement": FILERS,
    "decide_outsider_action": COMMITTEE_CHAIR,
    "decide_reinstatement": f"{EXECUTIVE} board_chair",
    "decide_summary_action": COMMITTEE_CHAIR,
    "extend_settlement_time": BOARD_CHAIR,
    "file_creditors": FILERS,
    "open_outsider_action": "enforcement",
    "open_summary_action": CLERKS,
    "post_reinstatement": CLERKS,
    "report_emergency": APPLICANTS,
    "report_outside_discipline": APPLICANTS,
    "request_prompt_hearing": FILERS,
    "suspend_summarily": COMMITTEE_CHAIR,
    "terminate_permit": "secretary",
    # Determinations
    "adopt_recommendation": EXECUTIVE,
    "close_disciplinary_matter": "enforcement",
    "determine": EXECUTIVE,
    "draft_report": "enforcement",
    "open_disciplinary_matter": "enforcement",
    "pass_to_committee": EXECUTIVE,
    "publish_determination": CLERKS,
    "recommend": COMMITTEE_CHAIR,
    "refer_matter": "enforcement",
    "refer_to_review": EXECUTIVE,
    "require_information": "enforcement",
    "respond_to_draft": FILERS,
}

# A procedure can keep its own part of these tables beside its tests.
for found in pkgutil.iter_modules(tests.reviews.roles.__path__, "tests.reviews.roles."):
    own = vars(import_module(found.name))
    ROUTES |= own.get("ROUTES", {})
    REPORTS |= own.get("REPORTS", {})
    ACTIONS |= {name: f"{ACTIONS.get(name, '')} {who}" for name, who in own.get("ACTIONS", {}).items()}
