ON_THE_CASE = "enforcement secretary auditor committee panelist board executive reviewer attorney respondent counsel"

ROUTES = dict.fromkeys(("record_pdf", "record_zip", "api_record_pdf", "api_record_zip"), ("case", ON_THE_CASE, ""))
ROUTES |= {"export_log": ("venue", "auditor", ""), "public_key": ("site", "public", "")}
ACTIONS = dict.fromkeys(("seal_document", "unseal_document", "redact_document"), "secretary")
