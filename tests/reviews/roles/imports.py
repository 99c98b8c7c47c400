IMPORTERS = "enforcement secretary operations administrator"

ROUTES = {"imports": ("venue", IMPORTERS, IMPORTERS)}
ROUTES |= {"import": ("venue", "enforcement", "enforcement")}  # Only whoever uploaded it, who is an officer here.
