"""A venue on a rulebook file of its own, with its own letterhead."""

from io import BytesIO
from pathlib import Path

from cases.demo.exchange import Exchange
from cases.demo.stories import OWN_RULEBOOKS, story
from cases.documents.letterhead import set_letterhead, store_logo

OWN_RULEBOOKS.append(Path(__file__).with_name("prairie.yaml"))


def _logo() -> BytesIO:
    from PIL import Image, ImageDraw

    image = Image.new("RGB", (180, 180), "white")
    for at, top in enumerate((70, 10, 40)):
        ImageDraw.Draw(image).rounded_rectangle((10 + 58 * at, top, 54 + 58 * at, 175), 22, "darkgoldenrod")
    image.save(png := BytesIO(), "PNG")
    png.seek(0)
    return png


@story("prairie")
def charges_on_its_own_paper(exchange: Exchange) -> None:
    head = {
        "address": "Market Regulation\n40 Imaginary Elevator Road, Exampleville",
        "footer": "Example Grain Exchange is fictional, and so is this letter.",
        "logo": store_logo(_logo()),
    }
    set_letterhead(exchange.venue, head, exchange.account("administrator"), exchange.ago(6).now)
    exchange.venue.refresh_from_db()
    firm = exchange.firm("Sorghum Example Merchants LLC")
    acts = "The firm traded with itself in a fictional wheat contract on four days."
    [matter] = exchange.ago(5).open(
        "officer", "issue_charges", respondents=[firm.name], allegations=[{"rule": "Rule 40", "acts": acts}]
    )
    exchange.do("officer", "serve_charges", matter, method="mail")
