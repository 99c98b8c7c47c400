#import "base.typ": *
#show: letter.with(parties: (data.party,))

== When and where
#facts(
  ("Day", strong(data.day)),
  ("Time", data.time),
  ("Place", data.place),
  ("Panel", data.panel.join("; ")),
  ..data.attorney.map(name => ("Hearing attorney", name)),
)

== Before the hearing
- *By #data.exchange_by*, give the panel and the other side each document that you mean to present, and the name, address
  and telephone number of each witness (VI §5(b)4).
- You may examine the exchange's file, less the four classes of document that VI §5(b)4 lets it withhold.
- If you know a reason why a panelist could not decide fairly, write promptly to the committee's chair (VI §5(a)5).
- To move the date, ask the panel in writing and show just cause (VI §5(b)3).

== At the hearing
You may appear in person and with counsel, present evidence, and question witnesses. A transcript is made, and you and
the exchange bear half of its cost each (VI §5(c)).

#closing[Given for #data.venue by #data.signer]
