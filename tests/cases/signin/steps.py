"""What people do to sign in."""

import re
from base64 import b32decode
from datetime import timedelta

from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP

PASSWORD = "a long enough password"
SETUP, CODE = "/account/second-factor/", "/sign-in/code/"


def sign_in(visitor, who="officer", password=PASSWORD, at="/sign-in/"):
    return visitor.press(visitor.get(at), "Sign in", {"username": f"{who}@nfx.example", "password": password})


def key_in(text):
    return re.search(r"into it:\s+((?:[A-Z2-7]{4}\s?){8})", text)[1].replace(" ", "").strip()


def code_at(key, moment):
    """By another library than the product's."""
    return TOTP(b32decode(key), 6, SHA1(), 30).generate(moment).decode()


def next_code(exchange, key):
    exchange.now += timedelta(seconds=30)
    return code_at(key, exchange.now.timestamp())


def add_app(visitor):
    """Returns the app's key, and the recovery codes."""
    form = visitor.get(f"{SETUP}app/")
    key = key_in(form.text)
    done = visitor.press(form, "Turn it on", {"code": next_code(visitor.exchange, key)})
    return key, re.findall(r"\d{4} \d{4} \d{4}", done.content.decode())


def make_token(visitor, **choices):
    made = visitor.press(visitor.get("/account/"), "Make a token", {"name": "Reports", **choices})
    visitor.token = {"Authorization": f"Bearer {re.search(r'not shown again. ([-0-9A-Za-z_]+)', made.text)[1]}"}


def is_in(visitor):
    return visitor.send("get", "/account/").status == 200
