#import "base.typ": *
#show: letter.with(parties: (data.party,))

#sections(data.parts)

== What follows
#paragraphs(data.next, then-closing: true)

#closing[Decided by a majority of the #data.body: #data.votes.join("; ")]
