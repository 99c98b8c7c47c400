#import "base.typ": *
#show: letter.with(parties: (data.party,))

== When and where
#facts(
  ("Day", strong(data.day)),
  ("Time", data.time),
  ("Place", data.place),
  ("Evidence due by", strong(data.exchange_by)),
  ("Panel", data.panel.join("; ")),
  ..data.attorney.map(name => ("Hearing attorney", name)),
)

#sections((("Why it was moved", data.at("reasons", default: "")),))

== Before the hearing
#list(..lines(data.wording.hearing_before))

== At the hearing
#paragraphs(data.wording.hearing_at, then-closing: true)

#closing[Given for #data.venue by #data.signer]
