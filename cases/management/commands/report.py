from typing import Any

from django.core.management import CommandParser
from django.utils import timezone

from cases.management.base import DuecourseCommand, iso_date, rulebook_id
from cases.matters import reports
from cases.matters.models import Case
from cases.people.venues import Venue


class Command(DuecourseCommand):
    help = "Lists the stored matters with their deadlines, now or as of any day."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--rulebook", required=True, type=rulebook_id)
        parser.add_argument("--as-of", type=iso_date, help="Report as at noon that day.")

    def run(self, **options: Any) -> None:
        venue = Venue(id=options["rulebook"])
        moment = reports.noon(options["as_of"], venue.rulebook) if options["as_of"] else timezone.now()
        matters = list(reports.matters(Case.objects.filter(venue=venue.id), venue, moment))
        self.print_report({"as_of": str(venue.day_of(moment)), "refused": [], "late": [], "matters": matters})
