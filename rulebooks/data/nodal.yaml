id: nodal
name: Nodal Exchange
includes: [common, federal]
zone: America/New_York
calendar:
  holidays: XNYS
  reading: The rules list no holidays, so business days are Monday to Friday less US stock-market closures.
procedures: [trade_review]
trades: {cite: policy B–C, outcomes: [stand, bust], anonymous: true}
contracts: nodal
periods:
  trade_request:
    title: Ask for review of a trade
    length: 8 minutes
    runs_from: execution
    sort: window
    whose: [party]
    cite: policy B
    if_missed: Review is at the exchange's discretion.
