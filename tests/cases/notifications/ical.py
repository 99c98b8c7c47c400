"""A strict reader of RFC 5545, which shares nothing with the library that writes the feed."""

import re

from dateutil.parser import isoparse

LINE = re.compile(r"([A-Z-]+)((?:;[A-Z-]+=[^;:]+)*):([^\x00-\x1f]*)")
TEXT = re.compile(r"(?:[^\\;,]|\\[\\;,nN])*")


def _value(name, parameters, text):
    if name.startswith("DT"):
        is_day = parameters == ";VALUE=DATE"
        assert re.fullmatch(r"\d{8}" if is_day else r"\d{8}T\d{6}Z", text), text  # §3.3.4 and §3.3.5
        return isoparse(text).date() if is_day else isoparse(text)
    if name in ("SUMMARY", "DESCRIPTION"):
        assert TEXT.fullmatch(text), text  # §3.3.11
        return re.sub(r"\\(.)", lambda found: "\n" if found[1] in "nN" else found[1], text)
    return int(text) if name == "SEQUENCE" else text


def events(content):
    """Each event's properties, by its UID."""
    *lines, rest = content.split(b"\r\n")
    assert rest == b"" and max(map(len, lines)) <= 75  # §3.1
    inside, found = [], {}
    for line in re.sub(rb"\r\n[ \t]", b"", content).decode().split("\r\n")[:-1]:
        name, parameters, text = LINE.fullmatch(line).groups()
        if name == "BEGIN":
            assert text == ("VCALENDAR", "VEVENT")[len(inside)]
            inside.append((text, {}))
        elif name == "END":
            kind, own = inside.pop()
            assert kind == text
            if kind == "VEVENT":
                assert own.keys() >= {"UID", "DTSTAMP", "DTSTART"} and own["UID"] not in found  # §3.6.1
                found[own["UID"]] = own
            else:
                assert own["VERSION"] == "2.0" and own["PRODID"]
        else:
            assert name not in inside[-1][1]
            inside[-1][1][name] = _value(name, parameters, text)
    assert not inside
    return found
