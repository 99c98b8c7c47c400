import re

import pytest

from cases.log.events import EVENTS, Event
from tests.releases import contract
from tests.releases.stored import RELEASES, kept

pytestmark = pytest.mark.filterwarnings("ignore:Pydantic serializer warnings")
each_release = pytest.mark.parametrize("release", RELEASES)


def check(broken):
    assert not broken, "\n".join(broken)


@each_release
@pytest.mark.parametrize("part", contract.PARTS)
def test_nothing_released_is_gone_and_no_input_is_newly_required(release, part):
    check(contract.breaks(kept(release, "contract")[part], contract.PARTS[part]()))


@each_release
def test_every_released_name_can_be_imported_and_called_as_before(release):
    released = kept(release, "contract")["python"]
    check(contract.breaks(released, contract.python(line for line in released if " " not in line)))


@each_release
def test_a_released_event_keeps_its_fields_or_has_a_later_version_that_upcasts(release):
    def upcasts(line):
        name, version = re.match(r"(\w+) version (\d+)", line).groups()
        event = EVENTS.get(name, Event)
        return event.version > int(version) and event.upcast.__func__ is not Event.upcast.__func__

    changed = set(kept(release, "contract")["events"]) - set(contract.events())
    check([f"No longer so: {line}" for line in sorted(changed) if not upcasts(line)])


@pytest.mark.parametrize(
    ("present", "broken"),
    [
        (["pay", "pay.sum", "pay.sum is optional", "pay.note", "pay.note is optional"], []),
        (["pay", "pay.sum", "pay.sum is required", "refund", "refund.sum", "refund.sum is required"], []),
        (["pay", "pay.sum", "pay.sum is required", "pay.on", "pay.on is required"], ["New: pay.on is required"]),
        (["pay", "pay.amount", "pay.amount is optional"], ["No longer so: pay.sum"]),
    ],
)
def test_adding_is_no_break_but_renaming_or_requiring_is(present, broken):
    assert contract.breaks(["pay", "pay.sum", "pay.sum is required"], present) == broken
