"""All that one person can get out of the system, by every exit.

    before = everything(exchange, "panelist1")
    ...  # Something happens that is not theirs to know.
    after = everything(exchange, "panelist1")
    assert after.showing("a marker") == []
    assert after.changes_from(before) == []

It leaves no trace, and the clock stands still. New pages, actions and API reads are found without a change here. A new
kind of thing that has an address of its own needs a line in `_identifiers`.
"""

import re
from dataclasses import replace
from difflib import unified_diff
from functools import lru_cache
from io import BytesIO
from urllib.parse import urlsplit
from uuid import uuid4
from zipfile import ZipFile

from django.db import transaction
from django.urls import reverse
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from cases.actions.definition import ACTIONS
from cases.actions.perform import resolve
from cases.deadlines.models import Deadline
from cases.documents.models import Document
from cases.feeds.models import Feed
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.notifications.models import Mail
from cases.people.secrets import new_token
from cases.refusals import Refusal
from tests.cases.web.routes import routes
from tests.cases.web.visitor import Visitor

NEW_EACH_TIME = re.compile(r'(name="(?:csrfmiddlewaretoken|key|owner|tab)" value="|value="revoke:|data-now=")[^"]*')
# The last two hold no case, and a new secret each time.
SAME_FOR_ALL = ("/api/schema/", "/api/docs/", "/account/second-factor/app/", "/account/second-factor/passkey/")
SEARCH = "/api/search/?q=zebra*&page_size=200"  # It finds any marker that begins with Zebra.


class Haul(dict):
    """What came out, as text, by where it came from."""

    def showing(self, marker):
        """The exits that show `marker`, in whatever case. Make it one word: a PDF may break a line at any space."""
        return sorted(exit for exit, text in self.items() if marker.lower() in text.lower())

    def changes_from(self, earlier):
        """Each line that came or went, with its exit."""
        return [
            f"{exit}: {line}"
            for exit in sorted({*self, *earlier})
            for line in unified_diff(earlier.get(exit, "").splitlines(), self.get(exit, "").splitlines(), n=0)
            if not line.startswith(("---", "+++", "@@"))
        ]


def everything(exchange, who):
    with transaction.atomic():
        visitor, haul = Visitor(exchange, who), Haul()
        _crawl(visitor, haul)
        _guess_addresses(visitor, haul)
        _try_actions(exchange.reader(who), exchange.now, haul)
        haul["calendar feed"] = _feed(visitor, exchange.account(who))
        mail = Mail.objects.filter(to=exchange.account(who).email)
        haul["mail"] = "\n".join(sorted(f"{message.subject}\n{message.body}" for message in mail))
        transaction.set_rollback(True)
    return haul


def _cells(content):
    """A workbook's bytes hold the time at which it was made, so only its cells are kept."""
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    rows = (row for name in book.sheet_names for row in ([name], *book.get_sheet_by_name(name).to_python()))
    return "\n".join("\t".join(map(str, row)) for row in rows)


@lru_cache(maxsize=100)
def _pdf_text(content):
    pdf = PdfReader(BytesIO(content))
    return "\n".join([str(pdf.metadata), *(sheet.extract_text() for sheet in pdf.pages)])


def words_in(content):
    if content.startswith(b"%PDF"):
        return _pdf_text(content)
    if content.startswith(b"PK\x03\x04"):
        with ZipFile(BytesIO(content)) as archive:
            return "\n".join(f"{name}\n{words_in(archive.read(name))}" for name in archive.namelist())
    return NEW_EACH_TIME.sub(r"\1", content.decode(errors="replace"))


def _text(page):
    workbook = "spreadsheetml" in page.response.get("Content-Type", "")
    body = _cells(page.content) if workbook else words_in(page.content)
    headers = [
        f"{name}: {value}" for name, value in page.response.items() if name not in ("Content-Length", "X-Request-ID")
    ]
    return "\n".join([str(page.status), *headers, body])


def _crawl(visitor, haul):
    """Every link from the home page, every list in the API, and a search."""
    lists = [route for route in routes() if route.name.startswith("api_") and not route.parameters]
    waiting = ["/", SEARCH, *(route.address() for route in lists)]
    while waiting:
        address = waiting.pop()
        if address in haul or address in SAME_FOR_ALL or not address.startswith("/"):
            continue
        # A list's two files are written from one table, so each list is read as CSV, and only the first as XLSX too.
        if "as=xlsx" in address and any("as=xlsx" in seen for seen in haul):
            continue
        page = visitor.send("get", address)
        haul[address] = _text(page)
        if page.status == 302:
            waiting.append(page.response["Location"])
        elif page.is_html:
            # Calendars link on for ever, so one step is taken each way. Lists are read to their last page.
            waiting += [link for link in page.markup.links if "?" not in address or not _is_step(link)]
        elif address.startswith("/api/") and (following := page.response.json().get("next")):
            waiting.append(urlsplit(following)._replace(scheme="", netloc="").geturl())


def _feed(visitor, account):
    """Unfolded, so that no marker is split, and without the time at which it was first read."""
    secret, digest = new_token()
    Feed.objects.update_or_create(account=account, defaults={"digest": digest, "created_at": visitor.exchange.now})
    text = visitor.send("get", reverse("feed", args=[secret])).content.decode()
    return re.sub(r"DTSTAMP:.*", "", text.replace("\r\n ", ""))


def _is_step(link):
    return "?" in link and "page=" not in link


def _identifiers():
    """By the first part of a path: one that names nothing, and all that name something, whoever's it is."""
    return {
        "matters": (uuid4(), Matter.objects.values_list("id", flat=True)),
        "documents": (uuid4(), Document.objects.values_list("id", flat=True)),
        "deadlines": (uuid4(), Deadline.objects.values_list("id", flat=True)),
        "receipts": ("0" * 64, StoredEvent.objects.exclude(request_key="").values_list("hash", flat=True)),
    }


def _guess_addresses(visitor, haul):
    """An answer counts only if it differs from that for a thing that does not exist, which is kept as well."""
    identifiers = _identifiers()
    for route in routes():
        if len(route.parameters) == 1 and route.subject in identifiers and "/actions/" not in route.pattern:
            nothing, real = identifiers[route.subject]
            absent = haul[f"{route.name} of nothing"] = _text(visitor.send("get", route.address(nothing)))
            for address in {route.address(identifier) for identifier in real} - set(haul):
                if (text := _text(visitor.send("get", address))) != absent:
                    haul[address] = text


def _try_actions(reader, now, haul):
    """Actions that no page offers too, since the reason for a refusal can give something away."""
    matters = list(Matter.objects.all())
    for root in (matter for matter in matters if reverse("matter", args=[matter.id]) in haul and not matter.parent_id):
        parts = [matter for matter in matters if matter.parent_id == root.id]
        act = open_matter(reader, root.id, now).act
        for action in (action for action in ACTIONS if not action.opens and action.fits(root)):
            absent = _verdict(act, action, uuid4())
            for matter in (root, *(part for part in parts if isinstance(part, action.on))):
                if (text := _verdict(act, action, matter.id)) != absent:
                    haul[f"{action.name} on {matter.id}"] = text


def _verdict(act, action, matter_id):
    """At the gate that page and API share. The access matrix shows that both give its verdict."""
    try:
        _, target = resolve(replace(act, action=action.name), matter_id)
    except Refusal as refusal:
        return f"{type(refusal).__name__}: {refusal}"
    return action.obstacle(target) or "Possible"
