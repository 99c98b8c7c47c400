READERS = "enforcement secretary auditor"

ROUTES = {"oversight": ("venue", READERS, "")}
REPORTS = dict.fromkeys(("caseload", "investigations", "stages", "deadlines", "fines"), READERS)
