from django.contrib.auth.views import LogoutView
from django.urls import include, path, re_path

from cases.web import accounts, acting, closures, dates, home, listing, mail, matter, papers, parties, people, recovery

venue = [
    path("actions/<slug:name>/", acting.action_page, name="open_case"),
    path("calendar/", dates.month_page, name="calendar"),
    path("count/", dates.calculator, name="calculator"),
    path("parties/", parties.party_list, name="parties"),
    path("parties/<uuid:party>/", parties.party_page, name="party"),
    path("pool/", people.pool_page, name="pool"),
    path("pool/<uuid:person>/", people.panelist_page, name="panelist"),
    path("people/", people.people_page, name="people"),
    path("people/new/", people.person_page, name="new_person"),
    path("people/<uuid:person>/", people.person_page, name="person"),
    path("closed-days/", closures.closed_days, name="closed_days"),
    path("mail/", mail.mail_page, name="mail"),
    path("changes/", mail.changes_page, name="changes"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("cases/", listing.case_list, name="cases"),
    path("matters/<uuid:matter>/", matter.matter_page, name="matter"),
    path("matters/<uuid:matter>/past/", matter.past_page, name="past"),
    path("matters/<uuid:matter>/actions/<slug:name>/", acting.action_page, name="action"),
    path("deadlines/<uuid:deadline>/", dates.deadline_page, name="deadline"),
    path("documents/<uuid:document>/", papers.document, name="document"),
    path("previews/<str:token>/", papers.preview, name="preview"),
    re_path(r"^receipts/(?P<digest>[0-9a-f]{64})/$", papers.receipt, name="receipt"),
    re_path(r"^receipts/(?P<digest>[0-9a-f]{64})/pdf/$", papers.receipt_pdf, name="receipt_pdf"),
    path("new-venue/", people.new_venue, name="new_venue"),
    path("venues/<slug:venue>/", include(venue)),
    path("sign-in/", accounts.SignIn.as_view(), name="sign_in"),
    path("sign-in/demo/<int:account>/", accounts.demo_sign_in, name="demo_sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("join/<slug:token>/", accounts.join, name="join"),
    path("account/", accounts.account_page, name="account"),
    path("password/", recovery.AskForLink.as_view(), name="forgot_password"),
    path("password/sent/", recovery.LinkSent.as_view(), name="link_sent"),
    path("password/<uidb64>/<token>/", recovery.ChoosePassword.as_view(), name="choose_password"),
]
