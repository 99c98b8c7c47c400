ROUTES = {
    "webhooks": ("venue", "administrator", "administrator"),
    "feed": ("site", "", ""),  # No role opens it: only its secret does, and the matrix tries a wrong one.
}
