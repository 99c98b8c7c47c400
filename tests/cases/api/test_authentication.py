import pytest

from cases.people.models import Account, ApiToken


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer wrong", "Bearer a b", "Basic eDp5", "Bearer \xff\x00"])
def test_without_a_good_token_nothing_is_shown(client, matter, header):
    response = client.get("/api/matters/", headers={"Authorization": header})

    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")
    assert response.json().keys() == {"message", "fields"}


def test_a_browser_session_is_not_a_token(client, exchange):
    client.force_login(exchange.account("officer"))

    assert client.get("/api/matters/").status_code == 401


def test_a_token_stops_when_it_is_revoked_or_its_account_is_deactivated(api, exchange):
    officer, secretary = api("officer"), api("secretary")
    assert officer.get("matters/").status_code == secretary.get("matters/").status_code == 200

    ApiToken.objects.filter(account=exchange.account("officer")).delete()
    Account.objects.filter(people=exchange.people["secretary"]).update(is_active=False)

    assert officer.get("matters/").status_code == secretary.get("matters/").status_code == 401
