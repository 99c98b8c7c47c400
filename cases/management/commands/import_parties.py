from cases.management.importing import ImportCommand
from cases.people.importing import PARTIES


class Command(ImportCommand):
    help = "Brings in parties from a spreadsheet. It stores every row or, if any is refused, none."
    kind = PARTIES
