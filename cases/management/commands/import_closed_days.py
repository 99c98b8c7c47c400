from cases.deadlines.importing import CLOSED_DAYS
from cases.management.importing import ImportCommand


class Command(ImportCommand):
    help = "Brings in closed days from a spreadsheet. It stores every row or, if any is refused, none."
    kind = CLOSED_DAYS
