REPORTS = {"reads": "auditor"}
