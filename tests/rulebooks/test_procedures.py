from cases.matters.models import KINDS
from rulebooks.procedures import NEEDS


def test_a_rulebook_can_name_every_procedure_and_no_other():
    assert set(NEEDS) == {name for name, kind in KINDS.items() if name == kind.PROCEDURE}
