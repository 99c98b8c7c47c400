from django.urls import include, path

urlpatterns = [path("api/", include("cases.api.urls")), path("", include("cases.web.urls"))]

handler400 = "cases.web.errors.bad_request"
handler404 = "cases.web.errors.not_found"
handler500 = "cases.web.errors.failure"
