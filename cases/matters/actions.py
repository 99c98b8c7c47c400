from cases.access.roles import CLERKS, OPERATIONS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.matters.events import NoteAdded
from cases.matters.models import Matter


class NoteInput(fields.Input):
    note = fields.text("Note", long=True, help="Only exchange staff and auditors can read it.")


@action("Add a staff note", on=Matter, by=CLERKS | OPERATIONS, input=NoteInput, group=Group.HOUSEKEEPING)
def add_note(act: Act, matter: Matter, form: Form) -> None:
    act.record(NoteAdded(matter=matter.id))
