"""Who in the panel pool is qualified to sit (VI §5(a)3)."""

from datetime import date

from cases.people.models import Person
from rulebooks.counting import DAY, shifted
from rulebooks.schema import Rulebook
from rulebooks.wording import long_date


def term_ends(person: Person, book: Rulebook) -> date | None:
    return shifted(book, person.term_from, book.panel.term) - DAY if person.term_from else None


def why_unqualified(person: Person, book: Rulebook, day: date) -> str:
    if person.trained_on is None or person.trained_on > day:
        return "has not completed the training"
    last = term_ends(person, book)
    if person.term_from is None or last is None or person.term_from > day:
        return "has no current term"
    return f"had a term that ended on {long_date(last)}" if last < day else ""
