from disciplinary import staging

ALDER = "Alder Trading LLC"
QUEUE, MINUTES = "/venues/nfx/queue/", "/venues/nfx/reports/minutes/"


def summary_action(exchange):
    party = exchange.firm(ALDER).name
    return exchange.open("officer", "open_summary_action", party=party, choice="financial", situation="Short.")[0]


def test_the_queue_shows_the_votes_and_who_stood_down(exchange, visit):
    matter = summary_action(exchange)
    exchange.do("committee2", "vote", matter, choice="suspend", no_conflict=True)
    exchange.do("committee3", "recuse", matter, reason="My brother works there.")
    page = visit("chair").get(QUEUE)
    for words in (ALDER, "Colin Placeholder: suspend", "Carla Fictive: has not voted", "Chandra Madeup"):
        assert words in page
    assert any(link.endswith("/actions/vote/") for link in page.markup.links)
    assert ALDER in visit("secretary").get(QUEUE, body="nonsense", page="x")
    for who in ("committee3", "director2", "executive", "panelist1"):
        assert "Nothing awaits" in visit(who).get(QUEUE)
    assert visit("alder").get(QUEUE).status in (403, 404)


def test_members_seated_together_are_named_in_one_order_in_every_case(exchange, visit):
    for _ in range(4):
        exchange.rule(
            "suspend_summarily", summary_action(exchange), reasons="It cannot pay.", unheard_because="No time."
        )
    minutes = visit("chair").get(MINUTES, **{"as": "csv"}).content.decode()
    assert minutes.count("Carla Fictive, Chandra Madeup and Colin Placeholder") == 4


def test_a_ruling_leaves_the_queue_for_the_minutes(exchange, visit):
    matter = summary_action(exchange)
    exchange.rule("suspend_summarily", matter, reasons="It cannot pay.", unheard_because="No time.")
    chair = visit("chair")
    assert "Nothing awaits" in chair.get(QUEUE)
    minutes = chair.get(MINUTES)
    for words in ("Summarily suspended", "It cannot pay.", "Majority of the committee"):
        assert words in minutes
    assert ALDER not in chair.get(MINUTES, until="2025-06-09")
    assert ALDER not in visit("director2").get(MINUTES)
    assert visit("alder").get(MINUTES).status in (403, 404)
    for day in ("0001-01-01", "9999-12-31", "soon"):
        assert chair.get(MINUTES, until=day).status in (200, 400)


def test_an_application_waits_in_the_executives_queue_with_its_papers(exchange, visit):
    matter = staging.consent_to_suspension(exchange, ALDER)
    exchange.do("alder", "apply_for_reinstatement", matter, settlements="All paid.")
    exchange.do("secretary", "post_reinstatement", matter)
    for page in (visit("executive").get(QUEUE), visit("secretary").get(QUEUE, body="executive")):
        assert "Application for reinstatement" in page
        assert "Notice of suspension" in page
    assert "Nothing awaits" in visit("chair").get(QUEUE)
