#import "base.typ": *
#show: letter.with(parties: (data.party,))

#let quiet(body) = text(size: 9pt, fill: grey, body)
#let anchor(name, number) = label(name + str(number))
#let page-of(target) = context link(target, str(counter(page).at(target).first()))
#let counted(items, one, many) = str(items.len()) + " " + if items.len() == 1 { one } else { many }
#let named(number) = {
  let filed = data.documents.at(number - 1)
  [Document #number#if filed.sealed [ (sealed)]: #filed.title]
}
#let holds = [#counted(data.entries, "entry", "entries") and #counted(data.documents, "document", "documents")]

== Certificate
#if data.edition == "commission" [
  To the Commodity Futures Trading Commission, under 17 CFR §9.21.

  I certify for #data.venue that these pages are a true copy of the record of this proceeding as it stands on
  #data.date. It has #holds, in date order. A document under seal is left out, or is given as its redacted copy.
] else [
  #data.venue certifies that these pages are a true copy of the record of this proceeding, as far as
  #data.prepared_for may read it on #data.date. It has #holds, in date order.
]

#if data.edition == "inside" [
  *This copy may hold what the party has not been shown. It is not the record for the Commission.*
]

Filed pages are scaled to fit within the stamps. A slip sheet stands in for any file that cannot be shown as pages.

#if data.edition == "commission" {
  v(2.2em)
  grid(
    columns: (2fr, 2fr, 1fr),
    column-gutter: 14pt,
    inset: (top: 4pt),
    stroke: (top: 0.5pt + grey),
    quiet[Signature], quiet[Name and title], quiet[Date],
  )
}

== Proof
The ZIP of this record, made for the same reader at the same time, holds the original files and a manifest of every
entry. The signature is an Ed25519 signature of that manifest.

#par[#quiet[SHA-256 digest of the manifest] \ #code(data.manifest)]
#par[#quiet[Signature] \ #code(data.signature)]
#par[#quiet[Public key] \ #code(data.public_key)]

#pagebreak()
== Index
#wrapping(3.4in, table(
  columns: (auto, auto, 1fr, auto),
  align: (right, left, left, right),
  stroke: none,
  inset: (x: 5pt, y: 4pt),
  table.header(quiet[No.], quiet[Date], quiet[Entry], quiet[Page]),
  ..for (number, entry) in data.entries.enumerate(start: 1) {
    (table.hline(stroke: 0.4pt + luma(205)), str(number), entry.day, entry.title, page-of(anchor("entry", number)))
    for cited in entry.documents { ([], [], emph(named(cited)), page-of(anchor("document", cited))) }
  },
))

#pagebreak()
== Entries
#for (number, entry) in data.entries.enumerate(start: 1) {
  [#heading(level: 3, text(size: 11pt)[#number. #entry.title])#anchor("entry", number)]
  block(sticky: true, quiet((entry.day, entry.remarks).filter(part => part != "").join(" · ")))
  set text(size: 10pt)
  if entry.details.len() > 0 { facts(..entry.details) }
  list(..entry.consequences)
  for cited in entry.documents {
    par[#emph(named(cited)), page #page-of(anchor("document", cited)) \ #code(data.documents.at(cited - 1).digest)]
  }
}

// The filed pages are drawn onto the last pages of this file, so each frame must be exactly one page.
#set page(margin: (x: 0.5in, top: 0.35in, bottom: 0.6in), header: none)
#show heading.where(level: 2): title => quiet(text(weight: "regular", title.body))
#for (number, filed) in data.documents.enumerate(start: 1) {
  let stamp = [Document #number#if filed.sealed [ (sealed)]: #filed.stamp]
  for sheet in range(calc.max(filed.pages, 1)) {
    page({
      let top-line = if sheet == 0 [#heading(level: 2, stamp)#anchor("document", number)] else { quiet(stamp) }
      place(top + left, block(width: 6.5in, top-line))
      if filed.pages > 0 {
        place(top + right, quiet[#(sheet + 1) of #filed.pages])
      } else {
        place(horizon, pad(x: 0.6in)[
          #text(size: 16pt, fill: ink)[Slip sheet]

          #filed.absent
          #facts(("File", filed.title), ("Size", filed.size), ("SHA-256 digest", code(filed.digest)))
        ])
      }
    })
  }
}
