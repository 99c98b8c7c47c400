from django.urls import path, re_path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from cases.api import (
    actions,
    docket,
    documents,
    due,
    errors,
    matter,
    matters,
    parties,
    receipts,
    records,
    registers,
    search,
)

urlpatterns = [
    path("matters/", matters.Matters.as_view(), name="api_matters"),
    path("matters/<uuid:id>/", matter.OneMatter.as_view(), name="api_matter"),
    path("matters/<uuid:id>/docket/", docket.Docket.as_view(), name="api_docket"),
    path("matters/<uuid:id>/record/pdf/", records.RecordPdf.as_view(), name="api_record_pdf"),
    path("matters/<uuid:id>/record/zip/", records.RecordZip.as_view(), name="api_record_zip"),
    path("documents/<uuid:id>/", documents.Download.as_view(), name="api_document"),
    path("uploads/", documents.Uploads.as_view(), name="api_uploads"),
    path("receipts/<slug:digest>/", receipts.OneReceipt.as_view(), name="api_receipt"),
    path("search/", search.Search.as_view(), name="api_search"),
    path("parties/", parties.Parties.as_view(), name="api_parties"),
    path("venues/<slug:venue>/due/", due.Due.as_view(), name="api_due"),
    path("parties/<uuid:id>/standing/", registers.Standing.as_view(), name="api_standing"),
    path("venues/<slug:venue>/reports/<slug:name>/", registers.OneReport.as_view(), name="api_report"),
    path("public/<slug:venue>/", registers.Register.as_view(), name="api_register"),
    *actions.routes(),
    path("schema/", SpectacularAPIView.as_view(), name="api_schema"),
    path(
        "docs/", SpectacularSwaggerSplitView.as_view(url_name="api_schema", template_name="api.html"), name="api_docs"
    ),
    re_path("", errors.no_such_route),
]
