from tests.reviews.roles.contracts import READERS

AMENDERS = "operations administrator"

ROUTES = {
    "ranges": ("venue", READERS, ""),
    "range_history": ("venue", READERS, ""),
    "amend_range": ("venue", AMENDERS, AMENDERS),
    "review_trades": ("venue", "operations", "operations"),
    "api_ranges": ("venue", READERS, ""),
    "api_range_amendments": ("venue", READERS, AMENDERS),
}
