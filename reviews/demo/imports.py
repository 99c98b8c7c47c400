"""A spreadsheet with its own names for things, left on the import page for the officer to match."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.imports.kinds import kinds
from cases.imports.matching import receive
from cases.imports.models import ImportJob

DOCKET = """Matter No.,Event date,Event,Respondent,Served by,Fine
OLD-1,3/4/2024,Charges issued,Larch Example Trading LLC,,
OLD-1,3/5/2024,Charges served,,Mail,
OLD-1,3/11/2024,Charges withdrawn,,,
"""


@story("nfx")
def an_old_docket(exchange: Exchange) -> None:
    job = ImportJob(venue=exchange.venue, account=exchange.account("officer"), kind="docket", name="Old matters.csv")
    job.uploaded_at = exchange.began
    receive(job, kinds()["docket"], [DOCKET.encode()])
