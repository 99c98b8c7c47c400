id: liffe
name: NYSE Liffe US
includes: [common, federal]
zone: America/New_York
calendar:
  holidays: XNYS
  reading: The rules list no holidays, so business days are Monday to Friday less US stock-market closures.
procedures: [trade_review, trade_correction, trade_fee, market_referral, halt]
cites: {halt: policy §4, payment: policy §11}
trades:
  cite: policy §1–3, §5, §8–9
  busts_on_price: false
  busts_options: false
  agreement: two
  reviews_quantity: false
  confirmation_bars: true
  reversal: true
  fees: [1000, 1000, 3000, 5000]
  ranges: {title: No Adjust Range, cite: policy §9, beyond: adjust, table: liffe, around: the reference price}
  option_book: {cite: policy §8, error_ticks: 2, adjust_ticks: 1, alert_ticks: 6}
  daily_limits: policy §2
periods:
  trade_reversal:
    title: Correct the trade through your clearing provider
    length: stated
    runs_from: the decision
    sort: duty
    whose: [party]
    cite: policy §6
    if_missed: Market operations refer the failure to market regulation.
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
    whose: [operations]
    cite: policy §5
    if_missed: The decision is still to be made, and is shown as late.
  trade_decision_side_by_side:
    title: Decide the review in side-by-side hours
    length: 10 minutes
    runs_from: the broadcast
    sort: duty
    whose: [operations]
    cite: policy §5
    if_missed: The decision is still to be made, and is shown as late.
  arbitration_notice:
    title: Give notice of arbitration
    length: 10 business days
    runs_from: the date of the trade
    sort: window
    whose: [party]
    cite: policy §10
    if_missed: Any loss from the trade can no longer be arbitrated.
