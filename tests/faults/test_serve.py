import re
from http.client import HTTPConnection

from tests.faults.installation import group_has_ended
from tests.servers import PATIENCE, REDIS_URL, eventually


def serve_until_the_default(installation):
    installation.stage()
    server = installation.start("manage.py", "serve", "--port", "0")
    address = installation.wait_for(lambda: re.search(r"running at http://(\S+)/", installation.output), "the address")
    installation.wait_for(lambda: installation.states()["Alder Trading LLC"] == "defaulted", "the default")
    return server, address[1]


def test_with_no_redis_the_server_enters_a_default_by_itself(installation):
    server, address = serve_until_the_default(installation)

    kept = "SELECT 1 FROM cases_mail WHERE kind = 'reminder' AND status = 'kept'"
    installation.wait_for(lambda: installation.query(kept), "the reminder to be kept for staff")
    site = HTTPConnection(address, timeout=PATIENCE)
    site.request("GET", "/api/matters/")
    assert site.getresponse().status == 401
    site.close()

    server.terminate()
    assert server.wait(PATIENCE) == 0
    assert "Traceback" not in installation.output


def test_with_redis_the_server_starts_a_worker_and_beat_and_stops_them(redis_queue, installation):
    installation.environment.update(REDIS_URL=REDIS_URL, DUECOURSE_QUEUE=redis_queue)
    server, _ = serve_until_the_default(installation)

    server.terminate()

    assert server.wait(PATIENCE) == 0
    eventually(lambda: group_has_ended(server), "the worker and beat to end")
    assert "Traceback" not in installation.output
