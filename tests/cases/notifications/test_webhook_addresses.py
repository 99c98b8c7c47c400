"""The guard, with no connection made."""

import socket

import pytest

from cases.refusals import Refusal
from cases.webhooks.addresses import is_public, target_of
from cases.webhooks.posting import post

INSIDE = (
    "127.0.0.1 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255 "
    ":: ::1 fe80::1 fe80::1%eth0 fd00::1 fec0::1 ff02::1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::a00:1 2002:a00:1::"
)
PUBLIC = "93.184.216.34"


@pytest.fixture
def network(monkeypatch):
    """Any name resolves to `answers`, and each attempt to connect is only noted."""
    answers, dialled = [], []

    def dial(address, timeout):
        dialled.append(address)
        raise ConnectionRefusedError(111, "Connection refused")

    monkeypatch.setattr(socket, "getaddrinfo", lambda host, port, type: [(0, 0, 0, "", (a, port)) for a in answers])
    monkeypatch.setattr(socket, "create_connection", dial)
    return answers, dialled


def test_only_public_addresses_are_public():
    assert [address for address in INSIDE.split() if is_public(address)] == []
    assert all(map(is_public, (PUBLIC, f"::ffff:{PUBLIC}", f"64:ff9b::{PUBLIC}", "2606:2800:220:1::1")))


def test_the_address_that_was_checked_is_the_one_dialled_and_every_try_checks_again(network, settings):
    answers, dialled = network
    answers.append(PUBLIC)
    with pytest.raises(Refusal, match="Connection refused"):
        post("https://hooks.example/in", {}, b"")
    answers.append("10.0.0.5")
    with pytest.raises(Refusal, match="private or local network"):
        post("https://hooks.example/in", {}, b"")
    assert dialled == [(PUBLIC, 443)]
    settings.PRIVATE_WEBHOOKS = True
    with pytest.raises(Refusal, match="Connection refused"):
        post("https://hooks.example/in", {}, b"")
    assert dialled[-1] == ("10.0.0.5", 443)


def test_a_bad_address_is_refused_with_its_cause():
    malformed = ["hooks.example", "ftp://a.example", "https://", "https://[", "https://a..example", "https://a:99999"]
    causes = dict.fromkeys([*malformed, "https://a.example/\r\nX:1", "https://a.example/a b"], "not a web address")
    causes |= {"http://a.example": "Use https", "https://me:pw@a.example": "user name", "https://[::1]/": "private"}
    for url, cause in causes.items():
        with pytest.raises(Refusal, match=cause):
            target_of(url)
    assert target_of("https://bücher.example:8443/é?a=1#b") == (True, "xn--bcher-kva.example", 8443, "/%C3%A9?a=1")
