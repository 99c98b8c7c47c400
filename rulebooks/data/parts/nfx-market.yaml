readings:
  compensation_cap:
    value: "200000"
    text: A claim belongs to the month of the failure. A cent left over goes to the largest remainder, and then to the earlier claim.
periods:
  emergency_report:
    title: Report the emergency action to the Board
    length: stated
    runs_from: its taking effect
    sort: duty
    whose: [staff]
    cite: I §3(f)
    if_missed: The Secretary is told that it is overdue.
