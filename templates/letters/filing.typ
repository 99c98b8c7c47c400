#import "base.typ": *
#show: letter.with(parties: (data.party,))

#sections(data.parts, then-closing: true)

#closing[Entered by #data.signer]
