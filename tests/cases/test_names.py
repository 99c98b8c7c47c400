import pytest

from cases.names import fold, matches, mentions


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Société Énergie", "SOCIETE energie"),
        ("Socie\u0301te\u0301", "Société"),
        ("O’Brien", "obrien"),
        ("Oʼ Brien", "O'Brien"),
        ("Rush Grass  Clearing", "Rushgrass\xa0Clearing"),
        ("Łukasz Søndergård-Weiß", "lukasz sondergard weiss"),
        ("Nguyễn Đức Hường", "nguyen duc huong"),
        ("İzmir Işık", "izmir isik"),
        ("Ærø Œuvre", "aero oeuvre"),
        ("\ufeffRush\xadgrass\u200d \u202eClearing\u202c", "Rushgrass Clearing"),
        ("Ｅｌｍ™, L.L.C.", "elm llc"),
        ("ΟΔΥΣΣΕΥΣ", "Οδυσσεύς"),
    ],
)
def test_two_ways_of_writing_a_name_fold_alike(one, other):
    assert fold(one) == fold(other) != ""
    assert matches(one, other) and matches(other, one)
    assert mentions(f"Sold by {one}, twice.", other) and mentions(f"Sold by {other}, twice.", one)


def test_different_names_stay_different():
    assert len({fold(name) for name in ("Elm 1", "Elm 2", "Elm", "東京商事", "京都商事", "Вяз")}) == 6


@pytest.mark.parametrize("query", ["", "rush", "clearing rushgrass", "Rush-grass", "The Rushgrass Clearing Ltd"])
def test_a_query_matches_by_parts_of_words_in_any_order(query):
    assert matches(query, "Rush Grass Clearing Limited")


@pytest.mark.parametrize("query", ["rushgrass trading", "%", "_", "LLC"])
def test_a_query_matches_only_if_each_word_is_there(query):
    assert not matches(query, "Rush Grass Clearing Limited")


def test_a_number_is_matched_whole():
    assert matches("2025-025", "Case 2025-025") and not matches("2025-025", "Case 2025-001")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Rushgrass Clearing's desk", "Rushgrass Clearing, L.L.C."),
        ("Elm and Birch traded", "The Elm & Birch Co., Ltd."),
        ("Elm & Birch traded", "Elm and Birch GmbH & Co. KG"),
        ("order_from_wiąz.pdf", "Wiaz Sp. z o.o."),
        ("本件は東京商事の注文です", "東京商事"),
        ("sent by\u200bElm", "Elm Inc"),
        ("Limited traded", "Limited"),
    ],
)
def test_a_text_mentions_a_name_whose_legal_form_is_left_off(text, name):
    assert mentions(text, name)


@pytest.mark.parametrize(
    ("text", "name"),
    [("It marked the close", "Mark"), ("At the helm", "Elm LLC"), ("An LLC", "Elm LLC"), ("Anything", "—")],
)
def test_part_of_a_word_is_no_mention(text, name):
    assert not mentions(text, name)
