import pytest

from tests.deployment.test_settings import SAFE, faults, load  # noqa: F401

PROVIDER = {"OIDC_ISSUER": "https://login.example.org", "OIDC_CLIENT_ID": "cases", "OIDC_CLIENT_SECRET": "hunter2"}


def test_production_asks_for_a_second_factor_and_keeps_its_cookies_to_its_host(load):  # noqa: F811
    names = ("SECOND_FACTOR_REQUIRED", "SESSION_COOKIE_NAME", "CSRF_COOKIE_NAME")
    assert [*map(load().get, names)] == [False, "sessionid", "csrftoken"]

    found = load(**SAFE, **PROVIDER)
    assert [*map(found.get, names)] == [True, "__Host-sessionid", "__Host-csrftoken"]
    assert found["OIDC"]["CLIENT_ID"] == "cases"


@pytest.mark.parametrize("issuer", ["http://login.example.org", "login.example.org", "https://[oops", ""])
def test_faults_in_sign_in_are_listed_with_the_others(load, issuer):  # noqa: F811
    wrong = {"DUECOURSE_IDLE_MINUTES": "4", "OIDC_CLIENT_ID": "", "OIDC_ISSUER": issuer, "DUECOURSE_LOG": "xml"}
    found = faults(load, **PROVIDER | wrong)

    assert sorted(fault.split()[0] for fault in found) == sorted(wrong)
    assert "hunter2" not in str(found)
