"""Why a message did not go, in words for staff, and whether trying again can help."""

import smtplib
import socket
import ssl
from typing import NamedTuple

SIGN_IN_FIRST = 530  # It comes as a refusal of the addressee, but is about our own settings.
LONGEST_REPLY = 300
SETTINGS = "Ask whoever runs this site to check its mail settings."


class Failure(NamedTuple):
    words: str
    final: bool = False  # The same message would only be refused again.
    server: bool = False  # No other message would get through either.


def failure_of(error: Exception) -> Failure:
    match error:
        case smtplib.SMTPRecipientsRefused(recipients=replies):
            return _refused("this address", *next(iter(replies.values()), (0, b"")))
        case smtplib.SMTPDataError(smtp_code=code, smtp_error=reply):
            return _refused("this message", code, reply)
        case ValueError() if not isinstance(error, OSError):
            return Failure("Mail cannot be sent to an address written like this. Correct the address.", final=True)
    return Failure(_with_the_server(error), server=True)


def _refused(what: str, code: int, reply: bytes | str) -> Failure:
    if code == SIGN_IN_FIRST:
        return Failure(f"The mail server wants this site to sign in{_quoted(code, reply)}. {SETTINGS}", server=True)
    if code >= 500:
        advice = "Check the address, and reach them in another way."
        return Failure(f"The mail server refused {what} for good{_quoted(code, reply)}. {advice}", final=True)
    return Failure(f"The mail server refused {what} for now{_quoted(code, reply)}.")


def _with_the_server(error: Exception) -> str:
    match error:
        case smtplib.SMTPAuthenticationError():
            return f"The mail server refused this site's user name or password. {SETTINGS}"
        case smtplib.SMTPSenderRefused(smtp_code=code, smtp_error=reply):
            return f"The mail server refused mail from this site's address{_quoted(code, reply)}. {SETTINGS}"
        case smtplib.SMTPResponseException(smtp_code=code, smtp_error=reply):
            return f"The mail server is not taking mail{_quoted(code, reply)}."
        case smtplib.SMTPNotSupportedError() | ssl.SSLError():
            return f"No secure connection to the mail server could be made. {SETTINGS}"
        case socket.gaierror():
            return f"The mail server's name was not found. {SETTINGS}"
        case ConnectionRefusedError():
            return "The mail server refused the connection. It may be down."
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return "The mail server did not answer in time."
    return "The mail server could not be reached, or broke off."


def _quoted(code: int, reply: bytes | str) -> str:
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())[:LONGEST_REPLY]
    return f" (it said “{code} {text}”)" if text else ""
