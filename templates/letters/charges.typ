#import "base.typ": *
#show: letter.with(parties: data.respondents)

#paragraphs(data.wording.charges_opening)

#for allegation in data.allegations [
  #heading(level: 2, "Allegation " + str(allegation.number) + ": " + allegation.rule)
  #if data.respondents.len() > 1 { block(sticky: true, emph("Against " + allegation.respondents.join("; "))) }
  #if allegation.at("on", default: none) not in (none, "") { block(sticky: true, emph("Date of the conduct: " + allegation.on)) }
  #paragraphs(allegation.acts)
]

#together(sticky: true, above: 1.8em, inset: 12pt, fill: rgb("#f3f5f8"))[
  == What each respondent must do
  #list(..lines(data.wording.charges_duties).map(stressed), ..lines(data.wording.charges_options))
]

#closing[Issued for #data.venue by #data.signer]
