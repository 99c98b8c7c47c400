import socket

from django.conf import settings
from django.core.management import CommandParser

from cases.refusals import Refusal


def add_address(parser: CommandParser) -> None:
    parser.add_argument("--port", type=int, default=8000)
    parser.add_argument("--host", default="127.0.0.1", help="The address to listen on.")


def listen(host: str, port: int) -> socket.socket:
    if settings.PRODUCTION and not settings.PROXIES:
        raise Refusal("This server speaks plain HTTP. Put a proxy for TLS before it, and set DUECOURSE_PROXIES=1.")
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise Refusal(f"Port {port} cannot be used: {error}. Choose another with --port.") from None
