# The standing wording of letters, as shipped. An administrator can replace any passage on the Letters page.
# A passage with a `template` goes to that template as `data.wording.KEY`, and is filled from the letter's data.
# A procedure asks for any other with `Standing(KEY, …)`.
# The page lists a passage if the rulebook has any procedure or period in its `needs`, or if it has no `needs`.
passages:
  charges_opening:
    letter: Statement of charges
    heading: Opening
    needs: charges
    template: charges
    text: The exchange makes the following allegations under Chapter VI §3 of its rules.
  charges_duties:
    letter: Statement of charges
    heading: What each respondent must do
    needs: charges
    template: charges
    text: |-
      Answer in writing within {answer_within} after this statement is served ({answer_cite}). The exchange must have received the answer by the last day. Admit or deny each allegation.
      You have the right to a hearing. To have one, ask for it in your answer (VI §5). You may ask instead for a decision on written submissions.
      If you do not ask for a hearing in time, you waive it. If you do not answer, or do not expressly deny an allegation, you admit it (VI §3(b), §4).
  charges_options:
    letter: Statement of charges
    heading: What each respondent may do
    needs: charges
    template: charges
    text: |-
      You may be represented by counsel (VI §2(c)), and may offer to settle within {offer_within} of the date above (VI §7).
      You may ask for more time. Asking does not stop the clock: only a grant does (VI §11(b)).
  hearing_before:
    letter: Notice of a panel's hearing
    heading: Before the hearing
    needs: charges
    template: hearing_notice
    text: |-
      By {exchange_by}, give the panel and the other side each document that you mean to present, and the name, address and telephone number of each witness (VI §5(b)4).
      You may examine the exchange's file, less the four classes of document that VI §5(b)4 lets it withhold.
      If you know a reason why a panelist could not decide fairly, write promptly to the committee's chair (VI §5(a)5).
      To move the date, ask the panel in writing and show just cause (VI §5(b)3).
  hearing_at:
    letter: Notice of a panel's hearing
    heading: At the hearing
    needs: charges
    template: hearing_notice
    text: You may appear in person and with counsel, present evidence, and question witnesses. A transcript is made, and you and the exchange bear half of its cost each (VI §5(c)).
  body_hearing:
    letter: Notice of any other hearing
    heading: Your rights
    needs: summary_action outsider_order membership review
    text: You may be represented{limit}, and may bring witnesses and documents. The hearing is private.
  decision:
    letter: Decision
    heading: What follows
    needs: charges
    text: Either side may appeal to the Board by a written petition, received within {within} after service ({cite}). An objection that the petition leaves out is waived. No sanction takes effect until this decision is final (VI §10(b)).
  board_decision:
    letter: Decision of the Board
    heading: What follows
    needs: charges
    text: This is the exchange's final decision, and takes effect when it is served ({cite}).
  settlement:
    letter: Decision on settlement
    heading: What follows
    needs: charges
    text: This decision is final, and cannot be reviewed ({cite}).
  offer_rejected:
    letter: Notice of rejection
    heading: Ruling
    needs: charges
    text: Your offer of settlement is rejected. The case goes on as if it had not been made, and it admits nothing. ({cite})
  information_request:
    letter: Request for information
    heading: By when
    needs: information_request
    text: The exchange must receive it by the end of {last_day}. Upload it in the portal. Any request for more time must be made in writing before that day. {if_missed}
  investigation_ended:
    letter: Notice that the investigation has ended
    heading: What this means
    needs: investigation
    text: No charges are brought against you, and you need do nothing more in this matter. It is no part of your disciplinary history.
  charges_withdrawn:
    letter: Notice that the charges are withdrawn
    heading: What this means
    needs: charges
    text: The case against you has ended with no finding and no sanction. Any hearing is cancelled, and you need do nothing more in it.
  fine_withdrawn:
    letter: Notice that the fine is withdrawn
    heading: What this means
    needs: summary_fine fine_list
    text: You owe nothing under this fine, and it does not count as an occurrence. Anything that you paid is owed back to you.
  offer_overtaken:
    letter: Notice that the offer was not accepted
    heading: Ruling
    needs: charges
    text: The case was decided before your offer of settlement was accepted, so the offer has ended. It is no part of the record, and it admits nothing. You may make another until the decision is final ({cite}).
  decision_cleared:
    letter: Decision that finds no violation
    heading: What follows
    needs: charges
    text: No violation is found, and you owe nothing. Enforcement staff may ask the Board for permission to appeal within {within} after service ({cite}), and the Board may order review itself. You will be told when this decision is final.
  allegations:
    letter: Notice of allegations
    heading: Your rights
    needs: investigation
    text: Staff's report will be reviewed by the Business Conduct Committee. You may send it a written statement of why no action should be taken, and may be represented. In the portal you can read the documents that you furnished.
  warning:
    letter: Warning letter
    heading: What this means
    needs: warning fine_list
    text: This is a warning, not a fine. A further violation may be fined or charged (VI §6).
  fine:
    letter: Statement of summary fine
    heading: Pay or contest
    needs: summary_fine fine_list
    text: By the end of {last_day}, the exchange must receive either your payment or a written contest that admits or denies the violation. Payment in full waives every review. If it receives neither, the fine is final and due (VI §6(c), (e), (f)).
  contest_ruling:
    letter: Ruling on the contest
    heading: What follows
    needs: summary_fine fine_list
    text: Within {within} after service, pay the fine or contest it before a hearing panel ({cite}).
  suspension_hearing:
    letter: Notice of summary suspension
    heading: Your right to a hearing
    needs: summary_action
    text: You can have a prompt hearing before the Business Conduct Committee. Ask for it in the portal, or by writing to the Secretary (VI §19(b)).
  suspension_creditors:
    letter: Notice of summary suspension
    heading: What you must do
    needs: summary_action
    text: File a complete list of your creditors, with the amount owed to each (VI §22).
  reinstatement_denied:
    letter: Ruling on reinstatement
    heading: What follows
    needs: summary_action
    text: You can appeal to the Board until {last_day} (VI §24(b)).
  federal_reviewable:
    letter: Federal notice
    heading: Review by the Commission
    needs: federal_notice
    text: The Commodity Futures Trading Commission may review this action (17 CFR Part 9). It must receive a notice of appeal by {appeal}, and any petition for a stay by {stay}.
  federal_minor:
    letter: Federal notice
    heading: Review by the Commission, for a minor penalty
    needs: federal_notice
    text: This is a minor summary penalty, which cannot be appealed to the Commission (17 CFR §9.1(b)).
  customer_harm:
    letter: Notice of harm to a customer
    heading: What you must do
    needs: federal_notice
    text: Tell the customer promptly (17 CFR §1.67).
  determination:
    letter: Notice of determination
    heading: Your right to object
    needs: determination
    text: You may object by the last day above. A Review Committee then decides, and its decision is binding (P9.2). Until that day has passed, nothing takes effect or is published.
  access_order:
    letter: Order on access
    heading: Your right to review
    needs: access_order
    text: You may ask a Review Committee to review this order by the last day above. It stays in force meanwhile (P1.6).
  dispute_ruling:
    letter: Ruling on a dispute
    heading: Your right to review
    needs: market_dispute review
    text: You may ask a Review Committee to review this ruling by the last day above. It stays in force meanwhile (P7.5).
  review_decision:
    letter: Decision of the Review Committee
    heading: What follows
    needs: review
    text: "A Review Committee's decision is binding, and cannot be appealed or reviewed again (P1.6, P9.2)."
  membership_documents:
    letter: Request for documents
    heading: Last day
    needs: membership
    text: The application lapses unless they have come by {last_day} (II §2(b)).
  membership_admitted:
    letter: Notice of admission
    heading: Your permit
    needs: membership
    text: You are admitted as a participant, and this notice issues your permit (II §1(b)(v)).
  membership_denied:
    letter: Denial of membership
    heading: Your right
    needs: membership
    text: You can {right}, in writing, within {within} of {trigger} ({cite}).
  membership_final:
    letter: Notice of final denial
    heading: What follows
    needs: membership
    text: This is the exchange's final action, from the day on which it is served (II §3(d)).
  exemption:
    letter: Grant of exemption
    heading: Renewal
    needs: exemption
    text: It expires unless we have your updated application by {last_day} ({cite}).
  arbitrability:
    letter: Ruling on arbitrability
    heading: Your right
    needs: arbitrability
    text: You can ask for review by the Board within {within} of receipt ({cite}).
  award:
    letter: Notice of suspension for an unpaid award
    heading: What follows
    needs: unpaid_award
    text: Unless this is satisfied, the President may suspend you {within} after this notice is served, and until it is ({cite}).
  compensation:
    letter: Ruling on compensation
    heading: What follows
    needs: compensation_claim
    text: "What is paid depends on all the claims for that month, which share one limit."
  receipt:
    letter: Receipt
    heading: Proof
    template: receipt
    text: "Keep this receipt. It proves your filing without the exchange's records: the signature below is an Ed25519 signature of the signed text, taken as one line, and anyone can check it with the public key."

# What else each template needs for a preview.
samples:
  charges:
    respondents: [Sample Trading LLC]
    allegations: [{number: 1, rule: Rule 100, acts: What the respondent is said to have done., respondents: []}]
  hearing_notice: {day: "[day]", time: "[time]", place: "[place]", panel: ["[panelists]"], attorney: []}
  receipt:
    what: Answer
    received: "[time]"
    filed_by: "[name]"
    remarks: []
    documents: []
    signed_text: "[signed text]"
    signature: "[signature]"
    public_key: "[key]"
    token: sample
    check_at: "[address]"
