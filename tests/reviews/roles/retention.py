ROUTES = {"check_receipt": ("site", "public", "public"), "public_keys": ("site", "public", "")}
ACTIONS = dict.fromkeys(
    ("place_hold", "release_hold", "propose_destruction", "withdraw_destruction", "approve_destruction"),
    "enforcement secretary",
)
REPORTS = dict.fromkeys(("legal_holds", "past_retention"), "enforcement secretary auditor")
