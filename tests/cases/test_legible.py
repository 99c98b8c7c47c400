from io import BytesIO

from cases.legible import legible
from cases.reports.export import write_csv
from cases.tables import Table
from cases.web.templating import legible_page


def test_ordinary_text_is_left_alone():
    text = "Nguyễn Thị Hường\tsold 5 × 東京 at €3\n• twice 👩‍⚖️"
    assert legible(text) == text


def test_each_hebrew_or_arabic_name_is_isolated_and_a_sentence_is_kept_whole():
    assert legible("אלון; דוד: 5 lots") == "\u2067אלון\u2069; \u2067דוד\u2069: 5 lots"
    assert legible("بعت 5 عقود. ثم اشتريت") == "\u2067بعت 5 عقود. ثم اشتريت\u2069"


def test_a_page_changes_only_what_is_read_and_never_what_a_form_sends_back():
    kept = '<input value="\u202eElm"><textarea>\uf0b7 Elm</textarea><code>אלון</code>'
    assert legible_page(f"<p>\u202eElm, \uf0b7 Birch</p>{kept}") == f"<p>Elm, • Birch</p>{kept}"


def test_a_symbol_never_becomes_markup_or_a_formula():
    assert legible_page("<p>\uf03cb\uf03e</p>") == "<p>&lt;b&gt;</p>"
    write_csv(Table("Firms", ["Names"], [["\u202e\uf03d1+1"], ["Elm\u202e and Birch"]]), out := BytesIO())
    assert out.getvalue().decode("utf-8-sig").splitlines() == ["Names", "'=1+1", "Elm and Birch"]
