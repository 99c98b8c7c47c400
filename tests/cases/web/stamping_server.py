"""A script that serves, as the product does, one page that answers with its request's stamp and size."""

import socket
import sys
import time
from pathlib import Path

import django


def serve(kind, listener, folder):
    from cases.management.commands import web
    from cases.web import arrival

    (stamped := folder / "stamped").touch()
    stamp, seen = arrival.last_byte_at, []

    def noting(connection):
        now = stamp(connection)
        if connection not in seen:
            seen.append(connection)
            with stamped.open("a") as log:
                log.write("\n")
        return now

    def page(environ, start_response):
        if environ["PATH_INFO"] == "/hold/":
            (held := folder / "held").touch()
            while held.exists():
                time.sleep(0.01)
        size = len(environ["wsgi.input"].read())
        start_response("200 OK", [])
        return [f"{environ[arrival.ARRIVED_AT].isoformat()} {size}".encode()]

    arrival.last_byte_at = noting
    if kind == "waitress":
        arrival.waitress_server(page, listener, threads=1).run()
    else:
        web.WSGIHandler, web.listen = lambda: page, lambda *address: listener
        web.Command().run(host="", port=0, processes=1, threads=1)


if __name__ == "__main__":
    django.setup()
    serve(sys.argv[1], socket.socket(fileno=int(sys.argv[2])), Path(sys.argv[3]))
