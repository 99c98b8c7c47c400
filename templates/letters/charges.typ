#import "base.typ": *
#show: letter.with(parties: data.respondents)

The exchange makes the following allegations under Chapter VI §3 of its rules.

#for allegation in data.allegations [
  #heading(level: 2, "Allegation " + str(allegation.number) + ": " + allegation.rule)
  #if data.respondents.len() > 1 { block(sticky: true, emph("Against " + allegation.respondents.join("; "))) }
  #paragraphs(allegation.acts)
]

#block(breakable: false, above: 1.8em, width: 100%, inset: 12pt, fill: rgb("#f3f5f8"))[
  == What each respondent must do
  - *Answer in writing within #data.answer_within after this statement is served* (#data.answer_cite). The exchange must
    have received the answer by the last day. Admit or deny each allegation.
  - *You have the right to a hearing.* To have one, ask for it in your answer (VI §5). You may ask instead for a decision
    on written submissions.
  - *If you do not ask for a hearing in time, you waive it. If you do not answer, or do not expressly deny an allegation,
    you admit it* (VI §3(b), §4).
  - You may be represented by counsel (VI §2(c)), and may offer to settle within #data.offer_within of the date above (VI §7).
  - You may ask for more time. Asking does not stop the clock: only a grant does (VI §11(b)).
]

#closing[Issued for #data.venue by #data.signer]
