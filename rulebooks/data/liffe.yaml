id: liffe
name: NYSE Liffe US
includes: [common, federal]
zone: America/New_York
calendar:
  holidays: XNYS
  reading: The rules list no holidays, so business days are Monday to Friday less US stock-market closures.
periods:
  trade_request:
    title: Ask for review of a trade
    length: 5 minutes
    runs_from: execution
    sort: window
    whose: [party]
    cite: policy §1
    if_missed: Review is at the exchange's discretion.
  trade_decision:
    title: Decide the review
    length: 15 minutes
    runs_from: the broadcast
    sort: duty
    whose: [staff]
    cite: policy §5
  trade_decision_side_by_side:
    title: Decide the review in side-by-side hours
    length: 10 minutes
    runs_from: the broadcast
    sort: duty
    whose: [staff]
    cite: policy §5
  arbitration_notice:
    title: Give notice of arbitration
    length: 10 business days
    runs_from: the date of the trade
    sort: window
    whose: [party]
    cite: policy §10
