id: cbl
name: CBL Markets (USA)
includes: [common, cbl-waivers, cbl-participants]
zone: America/New_York
calendar:
  holidays: US
  reading: The procedures list no holidays, so business days are Monday to Friday less US federal holidays.
procedures:
  - determination
  - information_request
  - waiver
  - access_order
  - review
  - register_access
  - admission
  - access_codes
  - amendment
  - amendment_comment
  - complaint
  - trade_review
  - market_dispute
  - halt
cites:
  conflicts: P1.6
  service: P13.7
  sanctions: P9
  payment: P13.3
  halt: P7.1
  information: P8
  hearing: P9.2 ¶3.1
  review: P9.4 ¶1.2
trades: {cite: P7.4, may_disclose: true, states_remedy: true, reviewed_as: "7.5"}
sanctions: {most_fine: 100000, interest: 10}
information:
  information: {title: Information, period: information_response}
  independent_report: {title: Independent report on systems and controls, period: information_response}
readings:
  interest:
    value: simple
    text: Interest is simple, on a year of 365 days, from the day after the last day to pay. A payment clears principal first.
addressee: designated
service:
  personal: {effect: sending, cite: P13.7}
  courier: {effect: delivery, cite: P13.7}
  mail: {deemed_after: 3 business days, cite: P13.7 ¶1.8}
  email: {effect: delivery, cite: P13.7 ¶1.8}
  portal: {effect: sending, cite: P13.7 ¶1.8}
periods:
  information_response:
    title: Give what the operator requires
    length: stated
    runs_from: the request
    sort: duty
    whose: [party]
    cite: P8
    if_missed: The operator may treat that as a breach.
    extendable: true
  draft_response:
    title: Respond to the draft report
    length: stated
    runs_from: receipt of the draft
    sort: window
    whose: [party]
    cite: P8
    if_missed: The matter is referred without a response from you.
    extendable: true
  payment:
    title: Pay the amount due
    length: stated
    runs_from: the day it falls due
    sort: duty
    whose: [party]
    cite: P13.3
    if_missed: What is overdue bears interest, day by day.
  party_submission:
    title: Make the firm's written submission
    length: stated
    runs_from: the committee's direction
    sort: window
    whose: [party]
    cite: P9.2
    if_missed: The committee may decide without it.
    extendable: true
  staff_submission:
    title: Make the operator's written submission
    length: stated
    runs_from: the committee's direction
    sort: window
    whose: [staff]
    cite: P9.2
    if_missed: The committee may decide without it.
    extendable: true
  month_end: {title: Month end, length: stated, sort: timer, whose: [], cite: P13.3 ¶1.2}
  postal_receipt:
    title: Deemed receipt of post
    length: 3 business days
    runs_from: posting
    sort: receipt
    cite: P13.7 ¶1.8
  hearing_notice:
    title: Notice of the hearing
    length: 5 business days
    runs_from: receipt of the notice
    sort: notice
    cite: P9.2 ¶3.1
  dispute_review:
    title: Decide the review of a market dispute
    length: 5 business days
    runs_from: receipt of the request
    sort: duty
    whose: [reviewers]
    cite: P7.5 ¶3.1
    if_missed: The Secretary is told that it is overdue.
  review_request:
    title: Ask for review
    length: stated
    runs_from: receipt of the decision
    sort: window
    whose: [party]
    cite: P9.4 ¶1.2
    if_missed: The decision stands.
    extendable: true
  amendment_notice:
    title: Notice of a rule amendment
    length: 10 business days
    runs_from: the circular
    sort: notice
    cite: P1.4, P1.7
  statement:
    title: Send the monthly statement
    length: 10 business days
    runs_from: the end of the month
    sort: duty
    whose: [staff]
    cite: P13.3 ¶1.2
    if_missed: The Secretary is told that it is overdue.
  trade_request:
    title: Dispute a trade
    length: 20 minutes
    runs_from: execution
    sort: window
    whose: [party]
    cite: P7.4
    if_missed: The notice is late.
  dispute_notice:
    title: Give notice of a dispute
    length: 18:00 same day
    runs_from: a dispute that is not about a transaction
    sort: window
    whose: [party]
    cite: P7.4
    if_missed: The notice is late.
  halt_notice:
    title: Notice that a halt will lift
    length: 10 minutes
    runs_from: the notice
    sort: notice
    cite: P7.1 ¶1.3
