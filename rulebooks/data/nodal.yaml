id: nodal
name: Nodal Exchange
includes: [common, federal]
zone: America/New_York
calendar:
  holidays: XNYS
  reading: The rules list no holidays, so business days are Monday to Friday less US stock-market closures.
procedures: [trade_review]
trades:
  cite: policy B–C
  outcomes: [stand, bust]
  anonymous: true
  ranges:
    title: No Cancellation Range
    cite: policy C
    beyond: bust
    table: nodal
    editions:
      - {name: 2022v1, since: 2022-04-25}
      - {name: 2022v2, since: 2022-06-17}
      - {name: 2023v1, since: 2023-08-11}
      - {name: 2024v1, since: 2024-06-07, held: true}
  option_formula: {cite: policy C, of_premium: 0.20, of_range: 0.25, ticks: 5}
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
