from cases.management.importing import ImportCommand
from reviews.contracts.importing import CONTRACTS


class Command(ImportCommand):
    help = "Brings in contracts from a spreadsheet. It stores every row or, if any is refused, none."
    kind = CONTRACTS
