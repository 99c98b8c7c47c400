"""Clients that bring charges, serve them and file papers, and retry until each is acknowledged."""

import hashlib
import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from itertools import count
from typing import NamedTuple
from uuid import uuid4

from disciplinary.staging import ALLEGATIONS
from tests.servers import eventually

FILINGS_A_CASE = 8


class Acknowledged(NamedTuple):
    action: str
    receipt: str
    marker: str  # In the text of this action, and of no other.
    document: str


class Stopped(Exception):
    pass


class Traffic:
    def __init__(self, site, firms, wanted):
        self.wanted, self.acknowledged, self.mishaps = wanted, [], []
        self.unanswered = {site.caller(firm).matter: firm for firm in firms}
        self.stopping, self.pool = threading.Event(), ThreadPoolExecutor(len(firms))
        self.abandoned = False
        self.clients = [self.pool.submit(self._work, site.caller("officer"), site.caller(f), f) for f in firms]

    def __enter__(self):
        return self

    def __exit__(self, failure, *details):
        """Each client first sees its last action through, so that none is left in doubt."""
        self.abandoned = bool(failure)
        self.stopping.set()
        self.pool.shutdown()
        for client in self.clients if not failure else ():
            client.result()

    def check(self):
        for client in self.clients:
            if client.done():
                client.result()

    def reach(self, total):
        while (done := len(self.acknowledged)) < total:
            eventually(lambda done=done: self.check() or len(self.acknowledged) > done, "an action to be acknowledged")

    def _work(self, officer, respondent, firm):
        try:
            for number in count():
                self._one_case(officer, respondent, firm, answers=number % 2 == 0)
        except Stopped:
            return

    def _one_case(self, officer, respondent, firm, answers):
        charges = {"respondents": [f"{firm} Trading LLC"], "allegations": ALLEGATIONS}
        matter = self._act(officer, "venues/nfx", "issue_charges", charges)["matters"][0]["id"]
        address = f"matters/{matter}"
        self._act(officer, address, "serve_charges", {"method": "mail", "tracking": "EXAMPLE 1"})
        self.unanswered[matter] = firm
        if answers:
            self._act(respondent, address, "file_answer", {"choice": "hearing"})
            del self.unanswered[matter]
        for number in range(FILINGS_A_CASE):
            content = f"Ledger {uuid4()}".encode()
            upload = self._insist(lambda content=content: respondent.upload(content))
            filing = {"subject": f"Ledger {number}", "attachments": [upload["id"]]}
            self._act(respondent, address, "file_document", filing, hashlib.sha256(content).hexdigest())

    def _act(self, caller, address, action, data, document=""):
        # With enough done, clients slow down, and leave the processors to the servers that are starting again.
        if self.stopping.wait(2 if len(self.acknowledged) >= self.wanted else 0):
            raise Stopped
        key = f"marker{uuid4().hex}"

        def send():
            return caller.act(f"{address}/actions/{action}", data | {"note": key}, key)

        outcome = self._insist(send)
        if outcome["repeated"]:
            self.mishaps.append("answer lost")
        self.acknowledged.append(Acknowledged(action, outcome["receipt"], key, document))
        # A kill seldom falls between a commit and its answer, so some answers are taken as lost.
        if key.endswith("0"):
            again = self._insist(send)
            assert (again["repeated"], again["receipt"]) == (True, outcome["receipt"])
            self.mishaps.append("sent twice")
        return outcome

    def _insist(self, send):
        def attempt():
            if self.abandoned:
                raise Stopped
            try:
                answer = send()
            except (ConnectionError, HTTPException):
                self.mishaps.append("no connection")
                return None
            if answer.status == 503:
                assert "same Idempotency-Key" in json.loads(answer.content)["message"]
                self.mishaps.append("503")
                time.sleep(0.3)
                return None
            assert answer.status in (200, 201), answer
            return json.loads(answer.content)

        return eventually(attempt, "an answer")
