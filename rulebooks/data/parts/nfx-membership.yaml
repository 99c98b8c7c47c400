readings:
  mailed_receipt:
    value: recorded
    text: Where time runs from receipt, a mailed paper starts none until staff record the day on which it arrived.
  petition_served:
    value: filing
    text: A membership petition is served on the Board when it is filed or, if it was late, when it is allowed.
periods:
  position_information:
    title: Give the information on the position
    length: stated
    runs_from: the request
    sort: duty
    whose: [party]
    cite: V §13(e)(i)
    if_missed: The exchange may order the position reduced.
    extendable: true
  position_reduction:
    title: Reduce the position
    length: stated
    runs_from: the order
    sort: duty
    whose: [party]
    cite: V §13(e)
    if_missed: Staff are alerted, and may investigate.
    extendable: true
