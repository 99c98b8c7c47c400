#import "base.typ": *
#show: letter.with(parties: (data.party,))

// Short particulars read best as a table, and anything longer under a heading of its own.
#let parts = data.parts.filter(((name, body)) => body.trim() != "")
#let short = ((name, body),) => body.len() <= 60 and "\n" not in body
#if parts.any(short) { facts(..parts.filter(short)) }
#sections(parts.filter(part => not short(part)), then-closing: true)

#closing(data.closing)
