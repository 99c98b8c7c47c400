EDITORS = "enforcement secretary operations"
READERS = f"{EDITORS} auditor administrator committee panelist attorney board executive reviewer respondent counsel"

ROUTES = {"contracts": ("venue", READERS, ""), "change_contract": ("venue", EDITORS, EDITORS)}
ROUTES |= {"api_contracts": ("venue", READERS, "")}
