REPORTS = {"decisions": "enforcement secretary auditor reviewer executive respondent"}
