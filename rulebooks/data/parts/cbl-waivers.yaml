cites:
  representatives: P3.1
readings:
  waiver_days:
    value: through_revocation
    text: A grant may reach back to days before it was made. A revoked waiver still covers the day of its revocation.
periods:
  waiver_ends:
    title: Last day of the waiver
    length: stated
    sort: timer
    whose: []
    cite: P1.5
    reminders: [20 business days, 5 business days, 1 business day]
