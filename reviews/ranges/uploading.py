"""`review_trades` as a page."""

from collections import Counter
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponseBase
from django.shortcuts import redirect, render

from cases.access.roles import OPERATIONS
from cases.documents.models import Upload
from cases.documents.storage import as_files
from cases.documents.uploads import receive
from cases.imports.dates import ORDERS
from cases.imports.table import ACCEPTED, MOST_BYTES
from cases.paging import page_of
from cases.people.venues import Venue
from cases.refusals import Refusal, Unseen
from cases.web.exports import exported, wants_file
from cases.web.forms import Form, submitted
from cases.web.listing import PAGE
from cases.web.requests import Visit, at_venue
from reviews.ranges.files import Results, review_file
from reviews.ranges.opening import open_reviews
from reviews.ranges.tables import judge_for
from reviews.trades.models import TradeReview

MOST_OPENED = 200  # A request must end while its sender waits.
MOST_REFUSALS = 20
MEANINGS = {
    "reference": "Fair value or reference price",
    "side": "The side in error: buy or sell",
    "delta": "An option's delta, from -1 to 1",
    "quantity": "For an option: the lots traded",
    "book": "For an option: the opposite side, like 12.00@28;12.10@36",
    "tick": "An option's tick, where none is listed",
    "range": "The range to use where the table has none",
    "lower_limit": "The lower daily price limit, if any",
    "upper_limit": "The upper daily price limit, if any",
}


class FileForm(Form):
    file = forms.FileField(label="A workbook or CSV file of trades", widget=forms.FileInput({"accept": ACCEPTED}))
    dates = forms.ChoiceField(label="Order of dates", required=False, choices={"": "As the file shows", **ORDERS})


@at_venue(OPERATIONS, OPERATIONS)
def upload_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    """The form or, given one of the user's own uploads as `file`, its results."""
    if not venue.rulebook.has(TradeReview.KIND):
        raise Unseen
    if "file" in request.GET:
        return _results_page(request, venue, _upload(request))
    form, kept = FileForm(request.POST, request.FILES) if request.method == "POST" else FileForm(), []

    def keep(file: UploadedFile, dates: str) -> None:
        if (file.size or 0) > MOST_BYTES:
            raise Refusal("That is over the limit of 100 MB. Split it into smaller files.", field="file")
        kept.append(receive(file, request.reader.account, request.arrived_at))

    if submitted(form, keep):
        dates = form.cleaned_data["dates"]
        return redirect(f"{request.path}?file={kept[0].id}{dates and f'&dates={dates}'}")
    used = judge_for(venue).inputs()
    columns = [(name, meaning) for name, meaning in MEANINGS.items() if name in used]
    return render(request, "ranges/upload.html", {"venue": venue, "form": form, "columns": columns})


def _upload(request: Visit) -> Upload:
    try:
        return Upload.objects.get(id=UUID(request.GET["file"]), account=request.reader.account)
    except (ValueError, Upload.DoesNotExist):
        raise Unseen from None


def _open(request: Visit, venue: Venue, results: Results) -> None:
    if len(results.trades) > MOST_OPENED:
        raise Refusal(f"This page opens at most {MOST_OPENED} reviews. Split the file, or use review_trades --open.")
    open_reviews(results, venue, request.reader, request.arrived_at)
    counts = Counter(tested.opened for tested in results.trades if tested.case)
    known = f" Trades that had one already: {counts[False]}." if counts[False] else ""
    messages.success(request, f"Reviews opened: {counts[True]}.{known}")


def _results_page(request: Visit, venue: Venue, upload: Upload) -> HttpResponseBase:
    dates = next((order for order in ORDERS if order == request.GET.get("dates")), "")
    with as_files([upload.digest]) as [path]:
        results = review_file(path, judge_for(venue), request.arrived_at, dates=dates, name=upload.filename)
    if request.method == "POST":
        _open(request, venue, results)
    elif wants_file(request):
        return exported(request, results.table())
    context = {
        "venue": venue,
        "upload": upload,
        "page": page_of(results.trades, request.GET.get("page"), PAGE),
        "findings": Counter(tested.judgement.finding for tested in results.trades).most_common(),
        "refused": results.refused[:MOST_REFUSALS],
        "refusals": len(results.refused),
        "may_open": 0 < len(results.trades) <= MOST_OPENED and request.method != "POST",
    }
    return render(request, "ranges/results.html", context)
