ROUTES = {"desk": ("venue", "operations enforcement secretary auditor", "")}
REPORTS = {"trades": "operations enforcement secretary auditor respondent"}
ACTIONS = {
    "add_note": "operations",
    "grant_extension": "operations",
    "refuse_request": "operations",
}
