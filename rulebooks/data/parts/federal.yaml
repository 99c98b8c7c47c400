# 17 CFR Parts 1, 9 and 38, which apply to every US futures exchange.
regimes:
  federal:
    calendar:
      holidays: US
      unsettled: government
      reading: A closing by executive order, such as 9 January 2025, may or may not be a legal holiday. It counts as an open day unless an operator closes it.
    counting: {roll: following, cite: "17 CFR §9.3, §12.5"}
cites: {retention: 17 CFR §1.31}
fitness: {looks_back: 3 years, records_above: 5000, cite: 17 CFR §1.63}
readings:
  unpaid_fine:
    value: after_effect
    text: A fine keeps the rulebook's time to pay, but is not reported as unpaid before its federal notice takes effect.
periods:
  investigation:
    title: Complete the investigation
    length: 12 months
    runs_from: its opening
    sort: duty
    whose: [staff]
    cite: 17 CFR §38.158(b)
    if_missed: The Secretary is told that it is overdue.
    reading: Part 38 has no counting rule of its own, so Part 9's is used.
    regime: federal
  federal_notice:
    title: Give the federal notice, and enter it in BASIC
    length: 30 days
    runs_from: the sanction or denial becoming final
    sort: duty
    whose: [staff]
    cite: 17 CFR §9.11(a)
    if_missed: The Secretary is told that it is overdue.
    regime: federal
  federal_effect:
    title: Earliest effect of the sanction
    length: 15 days
    runs_from: delivery of the federal notice
    sort: notice
    cite: 17 CFR §9.12(a)
    regime: federal
  commission_appeal:
    title: Appeal to the Commission
    length: 30 days
    runs_from: delivery of the federal notice
    sort: window
    whose: [party]
    cite: 17 CFR §9.20
    if_missed: The right to appeal to the Commission is lost.
    regime: federal
    adds: {mail: 3 days}
  commission_stay:
    title: Ask the Commission for a stay
    length: 10 days
    runs_from: delivery of the federal notice
    sort: window
    whose: [party]
    cite: 17 CFR §9.24
    if_missed: The sanction takes effect on its date.
    regime: federal
    adds: {mail: 3 days}
  commission_record:
    title: Send the record to the Commission
    length: 30 days
    runs_from: service of the notice of appeal, or the Commission's request
    sort: duty
    whose: [staff]
    cite: 17 CFR §9.21, §9.31
    if_missed: The Secretary is told that it is overdue.
    regime: federal
