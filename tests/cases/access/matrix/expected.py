"""Who may open each route and take each action. It is plain text, and takes nothing from the code that it checks."""

from importlib import import_module
from pathlib import Path

from tests.who import (
    ANY_BODY,
    BOARD_CHAIR,
    BODIES,
    CLERKS,
    COMMITTEE_CHAIR,
    DECIDERS,
    EVERY_ROLE,
    FILERS,
    FIRST_INSTANCE,
    IN_CHARGE,
    INSIDERS,
    NO_ONE,
    ON_THE_CASE,
    PRESIDING,
    PUBLIC,
    RECORD_KEEPERS,
    VOTERS,
)


def roles(*names):
    return frozenset(" ".join(names).split())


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
    "payee": ("venue", "administrator", "administrator"),
    "unsent_form": ("site", EVERY_ROLE, NO_ONE),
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

# Shared action: the roles that may ever take it. Where that turns on the stage, at any one time it is fewer.
ACTIONS = {
    # Any procedure
    "add_counsel": f"{CLERKS} respondent",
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
    "invite_counsel_again": f"{CLERKS} respondent",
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
    # Hearings
    "adjourn_hearing": f"{PRESIDING} {IN_CHARGE}",
    "file_submission": FILERS,
    "schedule_hearing": f"{PRESIDING} {IN_CHARGE}",
    # Decisions and sanctions
    "record_payment": CLERKS,
    "set_interim_conditions": FIRST_INSTANCE,
    # Shared by several procedures
    "allow_late_filing": IN_CHARGE,
    "name_attendees": FILERS,
    "object_to_decision": FILERS,
    "record_hearing": IN_CHARGE,
    "record_mail_receipt": CLERKS,
    "serve_paper": CLERKS,
    "vote": VOTERS,
    # Sanctions and federal notices
    "charge_costs": "secretary",
    "give_arrears_notice": CLERKS,
    "give_federal_notice": CLERKS,
    "lift_restraint": "secretary",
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
}

TESTS = Path(__file__).parents[3]


def _modules(*patterns):
    for path in sorted(path for pattern in patterns for path in TESTS.glob(pattern)):
        yield vars(import_module(".".join(path.relative_to(TESTS.parent).with_suffix("").parts)))


def _allow(table):
    ACTIONS.update({name: f"{ACTIONS.get(name, '')} {who}" for name, who in table.items()})


for own in _modules("reviews/roles/*.py"):
    ROUTES |= own.get("ROUTES", {})
    REPORTS |= own.get("REPORTS", {})
    _allow(own.get("ACTIONS", {}))

# A procedure's own actions are listed in its test.
for own in _modules("disciplinary/**/test_*.py", "reviews/**/test_*.py"):
    _allow(own.get("WHO_MAY", {}))
