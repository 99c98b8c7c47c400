"""Ends requests for information that the exchange no longer needs."""

from dataclasses import replace

from cases.actions.act import Act
from cases.documents.letters import with_letter
from cases.log.events import Source
from cases.matters.endings import wind_up
from cases.matters.linking import beside
from cases.matters.models import Matter
from cases.requests.alerts import settle_alerts
from disciplinary.information.events import InformationRequestWithdrawn
from disciplinary.information.models import InformationRequest

# Whoever was asked may know nothing of the matter, so this does not say what became of it.
NOT_NEEDED = "The exchange no longer needs this information. You need not send it."


def withdraw(act: Act, request: InformationRequest, reasons: str) -> None:
    event = InformationRequestWithdrawn.of(request, reasons=reasons)
    signed = "" if act.reader else f"For {act.venue}"
    act.record(with_letter(act, request.party, event, "Notice that the request is withdrawn", signed=signed))
    wind_up(act, request, "the request was withdrawn")
    settle_alerts(act, request, request.facts.period, "The request was withdrawn.")


def end_requests(act: Act, root: Matter, *, pursued: bool | None = None) -> None:
    """Withdraws what was asked in the matter of a party that is now cleared.

    Subjects share a file. So while another is `pursued`, only what was asked of this party about itself ends.
    """
    if pursued is None:
        pursued = any(not other.closed for other in root.file.roots if other is not root)
    links = [link for subject in ([root] if pursued else root.file.roots) for link in subject.facts.links]
    requests = Matter.objects.filter(id__in=links, kind=InformationRequest.KIND).order_by("opened_at")
    for found in requests.filter(party=root.party_id) if pursued else requests:
        if found.closed:
            continue
        with beside(act, found.case_id) as there:
            request = there.file.matter(found.id, InformationRequest)
            if request.closed:
                continue
            if request.facts.fined:
                act.warn(f"The request in case {there.file.case} led to a summary fine, which stands unless withdrawn.")
            # Neither the step nor who took it may show there: a committee's chair would betray an investigation.
            source = there.source if there.imported else Source.SYSTEM
            at = max(there.at, request.opened_at)
            withdraw(replace(there, action="withdraw_request", source=source, reader=None, at=at), request, NOT_NEEDED)
