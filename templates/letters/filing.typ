#import "base.typ": *
#show: letter.with(parties: (data.party,))

#sections(data.parts)

#closing[Entered by #data.signer]
