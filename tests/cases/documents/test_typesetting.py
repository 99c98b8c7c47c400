"""Whatever is typed is on the page, wherever a letter puts it."""

import hashlib
import re

import pypdfium2
import pytest

from cases.documents.letters import render
from cases.documents.wording import shipped

IDS = ",".join(f"ORD-2025-{number:07}" for number in range(20))
RUNS = {
    "ids": IDS,
    "hash": hashlib.sha512(b"order").hexdigest(),
    "address": "https://files.example/" + "Statement_of_account/" * 8 + "?sig=" + "Ab9" * 40,
    "wide letters": "W" * 150,
    "no-break spaces": "\xa0".join(f"word{number}" for number in range(40)),
    "dot leaders": "Total" + " ." * 150 + " 5",
}


def pages(pdf):
    """The text of each, once no character is found to lie in a side margin or off the sheet."""
    texts = []
    for page in pypdfium2.PdfDocument(pdf):
        text, (width, height) = page.get_textpage(), page.get_size()
        for place in range(text.count_chars()):
            left, bottom, right, top = text.get_charbox(place)
            if (character := text.get_text_range(place, 1)).strip():
                assert 75 < left <= right < width - 75 and 20 < bottom <= top < height, character
        texts.append(text.get_text_range().replace("\ufffe", "-"))
    return texts


def squeezed(text):
    return "".join(text.split())


def notice(exchange, *parts, **more):
    data = {"title": "Notice", "case": "2025-001", "party": "Alder", "closing": "Staff", "parts": parts}
    return pages(render("notice", exchange.venue, exchange.now, data | more))


@pytest.mark.parametrize("run", RUNS.values(), ids=RUNS)
def test_an_unbroken_run_wraps_in_a_paragraph_a_heading_a_table_and_the_closing(exchange, run):
    text = "".join(notice(exchange, (run, f"Orders {run} were sent."), party=run, closing=run))
    assert squeezed(text).count(squeezed(run)) == 4


def test_a_list_breaks_at_its_commas_and_a_digest_that_fits_a_line_is_not_broken(exchange):
    digest = hashlib.sha256(b"order").hexdigest()
    [text] = notice(exchange, ("Orders", f"{IDS} are in the file whose digest is {digest}"))
    assert [piece for piece in (*IDS.split(","), digest) if piece not in text] == []


def test_a_short_particular_and_its_label_stay_in_their_columns(exchange):
    [text] = notice(exchange, ("M" * 40, "W" * 60))
    assert "M" * 40 + "W" * 60 in squeezed(text)


def test_long_text_flows_over_pages_in_a_table_and_in_a_block_that_is_usually_kept_whole(exchange):
    party, closing = (" ".join(f"{word}{number}" for number in range(900)) for word in ("firm", "member"))
    text = " ".join(notice(exchange, ("Run", "Z" * 6000), party=party, closing=closing))
    assert re.findall(r"(?:firm|member)\d+", text) == f"{party} {closing}".split()
    assert text.count("Z") == 6000


def test_a_long_footer_stays_on_the_page(exchange):
    exchange.venue.footer = "\n".join(f"Office {number}" for number in range(12))
    assert "Office 11" in notice(exchange)[0]


def test_text_pasted_from_word_prints_as_it_looked(exchange):
    pasted = "\ufeff\uf0b7\tSpoof\xading\u2028\uf0a7\tLayering\x0b\uf06e\t5 \uf06dm \uf0b3 4\r\nNon\x1ebinding"
    [text] = notice(exchange, ("Acts", pasted), party="Nguyễn Thị Hường")
    lines = [" ".join(line.split()) for line in text.splitlines()]
    assert lines[lines.index("Acts") + 1 :][:4] == ["• Spoofing", "▪ Layering", "■ 5 μm ≥ 4", "Non-binding"]
    assert "Nguyễn Thị Hường" in text


@pytest.mark.parametrize("odd", ["\ue000", "\U00016b00", "\U00016b30", "\uffff", "\ud800", "\U0010fffd"])
def test_a_character_that_no_font_has_is_printed_as_its_code_and_harms_no_other(exchange, odd):
    [text] = notice(exchange, ("Acts", f"Café{odd} Ωμέγα → Вяз"), party="Nguyễn Thị Hường")
    assert f"Café[U+{ord(odd):04X}] Ωμέγα → Вяз" in text
    assert "Nguyễn Thị Hường" in text


@pytest.mark.parametrize("name", ["Elm \u202eTrading\u202c", "Elm \u202eTrading", "Elm \u2067Trading", "אלון"])
def test_a_name_never_turns_round_or_displaces_the_next(exchange, name):
    data = {"title": "Charges", "case": "1", "signer": "Staff", "respondents": [name, "21 Birch Futures"]}
    data |= dict.fromkeys(("answer_within", "answer_cite", "offer_within"), "") | {"allegations": []}
    page = pypdfium2.PdfDocument(render("charges", exchange.venue, exchange.now, data))[0].get_textpage()
    start = page.get_text_range().index("Birch")
    level = page.get_charbox(start, loose=True)[1]
    boxes = ((page.get_charbox(at, loose=True), page.get_text_range(at, 1)) for at in range(page.count_chars()))
    from_the_left = "".join(character for box, character in sorted(boxes) if abs(box[1] - level) < 3)
    assert squeezed(from_the_left).replace("\u2069", "").endswith(";21BirchFutures")


def test_a_receipts_signed_text_can_be_copied_out_exactly_wherever_its_spaces_fall(exchange):
    signed = '{"filed_by":"' + "Ann de la Rue " * 30 + 'Jr"}'
    data = shipped()["samples"]["receipt"] | {"title": "Receipt", "case": "1", "party": "Alder", "signed_text": signed}
    [text] = pages(render("receipt", exchange.venue, exchange.now, data))
    assert signed in text.replace("\r\n", "")


def test_the_closing_is_never_alone_on_a_page(exchange):
    lasts = [notice(exchange, ("Reasons", "A reason.\n" * lines + "The end.")) for lines in range(22, 32)]
    assert {len(letter) for letter in lasts} == {1, 2}
    assert all("The end." in letter[-1] and "Staff" in letter[-1] for letter in lasts)
