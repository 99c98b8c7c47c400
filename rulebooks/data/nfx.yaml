id: nfx
name: NASDAQ Futures
includes: [common, federal, nfx-exemptions, nfx-membership, nfx-market]
zone: America/New_York
calendar:
  holidays: XNYS
  reading: The rules list no holidays, so business days are Monday to Friday less US stock-market closures.
counting: {roll: preceding, cite: I §1}
procedures:
  - accusation
  - investigation
  - information_request
  - warning
  - summary_fine
  - fine_list
  - charges
  - summary_action
  - outside_discipline
  - outsider_order
  - exemption
  - membership
  - arbitrability
  - unpaid_award
  - position_order
  - emergency_action
  - trading_restriction
  - compensation_claim
  - compensation_pool
  - trade_review
cites:
  conflicts: VI §5(a)5, §12; I §8(b)
  counsel: VI §2(c)
  extension: VI §11(b)
  file: VI §5(b)4
  service: VI §11(a)
  sanctions: VI §10(a)
  finality: VI §10(b)
  payment: II §10
  standing: V §18; VI §26
  information: VI §2(b), §6(i)
  hearing: VI §19(a), §20
trades:
  cite: V §5
  ranges: {title: non-reviewable range, cite: V §5(c), beyond: reviewable}
  inside_is_final: true
  agreement: all
  factors:
    months: Prices in the contract's other months
    conditions: Activity and volatility in the market
    last: The last traded price
    news: Related markets, data releases or other news
    obvious: The error is obvious
    close: It was near the close
    impact: Its effect on other trades
    other: Something else, given under the ground
cites_for:
  membership: {hearing: II §3(c), service: II §3(j), extension: II §3, counsel: II §3}
  outsider_order: {hearing: VI §14}
summary_fines:
  schedule: [1000, 2500]
  most: 5000
  counted_over: 3 years
  one_warning_in: 12 months
  violations:
    inquiry: {title: Not complying with an exchange inquiry}
    large_trader: {title: Not reporting large-trader positions or open interest, records: true}
    order_marking: {title: Wrongly marking a block trade or an exchange for related positions, records: true}
    order_data: {title: "Giving a wrong order id, party identifier or capacity", records: true}
information:
  inquiry: {title: Inquiry, period: inquiry_response, violation: inquiry}
  examination: {title: Examination request, period: examination_response, violation: inquiry}
  position:
    title: Large-trader or open-interest report
    period: position_report
    violation: large_trader
    from_day_reported: true
panel: {size: 3, public: 1, term: 3 years}
service:
  personal: {effect: sending, cite: VI §11(a)}
  mail: {effect: sending, cite: VI §11(a)}
  courier:
    effect: delivery
    cite: VI §11(a)
    reading: Service by courier takes effect on delivery.
  email:
    formal: by_agreement
    cite: VI §11(a)
    reading: E-mail never serves charges. It serves later Chapter VI papers once the respondent has agreed in writing.
  portal:
    formal: by_agreement
    cite: VI §11(a)
    reading: The portal never serves charges. It serves later Chapter VI papers once the respondent has agreed in writing.
readings:
  final_after:
    value: [appeal, board_review, sanctions_hearing]
    text: A decision is final once every window to challenge it has ended with nothing pending. A fine falls due that day.
  response_to_staff:
    value: service
    text: The time to respond to staff's petition runs from its service, not from permission to appeal.
  occurrences:
    value: [dismissed, withdrawn]
    text: Occurrences are counted by violation date. Warnings do not count, nor fines that were dismissed, withdrawn, or became charges that failed.
  after_contest:
    value: fine_contest
    text: Once the committee upholds or changes a fine, the respondent has a new time to pay or to go to a panel.
periods:
  subject_statement:
    title: Tell the committee why no action should be taken
    length: stated
    runs_from: notice of the allegations
    sort: window
    whose: [party]
    cite: VI §2(e)
    if_missed: Staff may report to the committee without a statement from you.
    extendable: true
  arrears_notice:
    title: Pay the arrears before the Board acts
    length: stated
    runs_from: notice of the arrears
    sort: window
    whose: [party]
    cite: II §10
    if_missed: The Board may suspend you until it is paid, or end your participation.
  answer:
    title: Answer the charges
    length: 15 business days
    runs_from: service of the charges
    sort: duty
    whose: [party]
    cite: VI §4
    if_missed: The charges stand admitted, and a sanction can be decided without a hearing.
    extendable: true
  panel_request:
    title: Ask the chair for a panel
    length: 5 business days
    runs_from: receipt of the request for a hearing
    sort: duty
    whose: [staff]
    cite: VI §5(a)1
    if_missed: The Secretary is told that it is overdue.
  panel_naming:
    title: Name the panel
    length: 10 business days
    runs_from: the request for a panel
    sort: duty
    whose: [committee]
    cite: VI §5(a)2
    if_missed: The Secretary is told that it is overdue.
  hearing_start:
    title: Open the hearing
    length: 120 days
    runs_from: the first request for a hearing
    sort: duty
    whose: [panel]
    cite: VI §5(b)1
    if_missed: The Secretary is told that it is overdue.
    extendable: true
  hearing_notice:
    title: Notice of the hearing
    length: 15 business days
    runs_from: notice of its time and place
    sort: notice
    cite: VI §5(b)2
  evidence_exchange:
    title: Exchange evidence and witness lists
    length: 8 business days
    runs_from: the hearing date
    sort: duty
    whose: [party, staff]
    cite: VI §5(b)4–5
    if_missed: The Secretary is told, and the panel decides whether to admit late evidence.
    before: true
    extendable: true
  party_submission:
    title: Make the respondent's written submission
    length: stated
    runs_from: the panel's ruling
    sort: window
    whose: [party]
    cite: VI §4(a)
    if_missed: The panel may decide without it.
    extendable: true
  staff_submission:
    title: Make staff's written submission
    length: stated
    runs_from: the panel's ruling
    sort: window
    whose: [staff]
    cite: VI §4(a)
    if_missed: The panel may decide without it.
    extendable: true
  transcript:
    title: Serve the transcript on the panel
    length: 5 business days
    runs_from: staff's receipt of the transcript
    sort: duty
    whose: [staff]
    cite: VI §5(c)
    if_missed: The Secretary is told that it is overdue.
  decision:
    title: Issue the decision
    length: 60 days
    runs_from: service of the transcript on the panel
    sort: duty
    whose: [panel]
    cite: VI §8(b)
    if_missed: The Secretary is told that it is overdue.
    extendable: true
  sanctions_hearing:
    title: Ask for a hearing on the sanctions
    length: stated
    runs_from: service of the decision
    sort: window
    whose: [party]
    cite: VI §4(b)
    if_missed: The sanctions are taken as accepted.
    extendable: true
  settlement_offer:
    title: Offer to settle
    length: 120 days
    runs_from: the issue of the charges
    sort: window
    whose: [party]
    cite: VI §7
    if_missed: A later offer is considered only if the committee or panel chooses.
    reading: An offer pauses no other period. One can be made, and accepted, until the decision is final.
    extendable: true
  appeal:
    title: Appeal the decision
    length: 10 business days
    runs_from: service of the decision
    sort: window
    whose: [party, staff]
    cite: VI §9(a),(d)
    if_missed: The right to appeal is lost.
    extendable: true
  cross_appeal:
    title: Appeal the decision yourself
    length: stated
    runs_from: service of the decision
    sort: window
    whose: [party]
    cite: VI §9(a)
    if_missed: The right to appeal is lost, whatever comes of staff's petition.
    extendable: true
  board_review:
    title: Order review by the Board
    length: 20 business days
    runs_from: service of the decision
    sort: window
    whose: [board]
    cite: VI §9(c)
    if_missed: The decision becomes final if nothing is pending.
  petition_service:
    title: Serve staff's petition
    length: 5 business days
    runs_from: permission to appeal
    sort: duty
    whose: [staff]
    cite: VI §9(d)
    if_missed: The Secretary is told that it is overdue.
    extendable: true
  appeal_response:
    title: Respond to the petition
    length: 15 business days
    runs_from: filing of the respondent's petition, or service of staff's
    sort: window
    whose: [party, staff]
    cite: VI §9(a),(d)
    if_missed: Briefing closes, and the Board decides without a response.
    extendable: true
  appeal_reply:
    title: Reply to the response
    length: 15 business days
    runs_from: service of the response
    sort: window
    whose: [party, staff]
    cite: VI §9(a),(d)
    if_missed: Briefing closes, and the Board decides without a reply.
    extendable: true
  fine_contest:
    title: Pay or contest the fine
    length: 7 business days
    runs_from: service of the summary fine
    sort: window
    whose: [party]
    cite: VI §6(c)
    if_missed: The fine is final and due.
    reading: The rule names one date both to contest and for finality. The fine is final only once that day has ended. To be safe, its federal notice is counted from that day.
    extendable: true
  payment:
    title: Pay the amount due
    length: 30 days
    runs_from: the day it falls due
    sort: duty
    whose: [party]
    cite: II §10
    if_missed: The debt is reported to the Board, which may suspend until it is paid.
  inquiry_response:
    title: Answer the inquiry
    length: 10 business days
    runs_from: the date of the request
    sort: duty
    whose: [party]
    cite: VI §6(i)
    if_missed: A summary fine may follow.
    extendable: true
  examination_response:
    title: Answer the examination request
    length: 2 business days
    runs_from: the date of the request
    sort: duty
    whose: [party]
    cite: VI §6(i)
    if_missed: A summary fine may follow.
    extendable: true
  position_report:
    title: Report positions
    length: 1 business day
    runs_from: the day reported on
    sort: duty
    whose: [party]
    cite: VI §6(i)
    if_missed: A summary fine may follow.
  jurisdiction:
    title: Give notice of an inquiry to a former participant
    length: 1 year
    runs_from: receipt of the termination notice
    sort: window
    whose: [staff]
    cite: VI §1(c)
    if_missed: No new inquiry into that party can begin.
  reinstatement_application:
    title: Apply for reinstatement
    length: 6 months
    runs_from: the suspension
    sort: duty
    whose: [party]
    cite: VI §23
    if_missed: The permit may be terminated.
  reinstatement_notice:
    title: Public notice of reinstatement
    length: 14 days
    runs_from: public posting
    sort: notice
    cite: VI §24(a)
  reinstatement_appeal:
    title: Appeal the denial of reinstatement
    length: 10 days
    runs_from: the denial
    sort: window
    whose: [party]
    cite: VI §24(b)
    if_missed: The denial is final.
    extendable: true
  membership_decision:
    title: Decide the membership application
    length: 30 business days
    runs_from: the application
    sort: duty
    whose: [staff]
    cite: II §2(b)
    if_missed: The Secretary is told that it is overdue.
  membership_lapse:
    title: Supply the outstanding documents
    length: 90 days
    runs_from: the application
    sort: duty
    whose: [party]
    cite: II §2(b)
    if_missed: The application lapses.
  membership_request:
    title: Ask the Executive Committee to consider the application
    length: 15 days
    runs_from: receipt of staff's denial
    sort: window
    whose: [party]
    cite: II §3(a),(d)
    if_missed: Staff may make the denial final.
  membership_hearing:
    title: Ask for a hearing on the denial
    length: 10 days
    runs_from: service of the Executive Committee's denial
    sort: window
    whose: [party]
    cite: II §3(c),(d)
    if_missed: Staff may make the denial final.
  membership_petition:
    title: Petition the Board
    length: 10 days
    runs_from: service of the denial after a hearing
    sort: window
    whose: [party]
    cite: II §3(g)
    if_missed: The denial is final.
  membership_board:
    title: Take up the petition
    length: 90 days
    runs_from: service of the petition
    sort: window
    whose: [board]
    cite: II §3(h)
    if_missed: The denial is final.
  membership_notice:
    title: Give notice of the final denial
    length: 30 days
    runs_from: the denial becoming final
    sort: duty
    whose: [staff]
    cite: II §3(k)
    if_missed: The Secretary is told that it is overdue.
  exemption_filing:
    title: Apply for the exemption
    length: 5 business days
    runs_from: first exceeding the position limit
    sort: window
    whose: [party]
    cite: V §13(d)(ii)
    if_missed: The excess is not excused.
  exemption_renewal:
    title: Renew the exemption
    length: 1 year
    runs_from: the latest approval
    sort: duty
    whose: [party]
    cite: V §13(d)(iv)
    if_missed: The exemption expires.
  arbitrability_review:
    title: Ask for review of the ruling on arbitrability
    length: 10 days
    runs_from: receipt of the President's ruling
    sort: window
    whose: [party]
    cite: VII §1(c)
    if_missed: The ruling stands.
  award_payment:
    title: Pay the award
    length: 30 days
    runs_from: service of the award
    sort: duty
    whose: [party]
    cite: VII §2(b)
    if_missed: Notice of suspension may be given.
  award_suspension_notice:
    title: Notice of suspension for an unpaid award
    length: 30 days
    runs_from: written notice
    sort: notice
    cite: VII §2(b)
  compensation_claim:
    title: Claim compensation
    length: 12:00 next business day
    runs_from: the system failure
    sort: window
    whose: [party]
    cite: II §8(b)(4)
    if_missed: The claim is barred.
  restriction_approval:
    title: Approve the trading restriction
    length: 2 business days
    runs_from: the restriction
    sort: duty
    whose: [board]
    cite: V §19(d)
    if_missed: The Secretary is told; the restriction may last only until a quorum can meet.
  emergency_filing:
    title: File the emergency rule
    length: 24 hours
    runs_from: its taking effect
    sort: duty
    whose: [staff]
    cite: I §3(f)
    if_missed: The Secretary is told that it is overdue.
  trade_request:
    title: Ask for review of a trade
    length: 10 minutes
    runs_from: execution
    sort: window
    whose: [party]
    cite: V §5(c)
    if_missed: Review is at the exchange's discretion.
