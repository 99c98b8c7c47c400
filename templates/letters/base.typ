// Every value comes from JSON and is shown as a string, so it is never read as markup.
#let data = json(bytes(sys.inputs.data))
#let ink = rgb("#1d3557")
#let grey = rgb("#555b66")

#let lines(value) = value.split("\n").filter(line => line.trim() != "")
#let paragraphs(value) = for line in lines(value) { par(line) }

// Its first sentence is bold.
#let stressed(line) = {
  let stop = line.match(regex("[.] [A-Z]"))
  if stop == none { strong(line) } else { [#strong(line.slice(0, stop.start + 1))#line.slice(stop.start + 1)] }
}

#let facts(..rows) = table(
  columns: (1.75in, 1fr),
  stroke: (x, y) => (bottom: 0.4pt + luma(205)),
  inset: (x, y) => (left: 0pt, right: 16pt, y: 6pt),
  ..rows.pos().map(((name, value)) => (text(fill: grey, name), value)).flatten(),
)

#let sections(parts) = for (name, body) in parts.filter(((name, body)) => body.trim() != "") {
  heading(level: 2, name)
  paragraphs(body)
}

#let closing(body) = block(breakable: false, above: 2em, width: 100%, {
  line(length: 30%, stroke: 0.5pt + grey)
  body
})

#let letter(parties: (), body) = {
  let footer = data.at("venue_footer", default: "")
  set document(title: data.title + ", case " + data.case, author: data.venue)
  set text(font: "Libertinus Serif", size: 11pt, lang: "en")
  set par(leading: 0.68em, spacing: 0.95em)
  set page(
    paper: "us-letter",
    margin: (x: 1.1in, top: 0.9in, bottom: if footer == "" { 1in } else { 1.3in }),
    footer: context text(size: 9pt, fill: grey)[
      #data.title · Case #data.case #h(1fr) Page #counter(page).display("1 of 1", both: true)
      #if footer != "" { block(above: 0.6em, text(size: 8pt, footer)) }
    ],
  )
  show heading.where(level: 1): set text(size: 20pt, fill: ink, weight: "regular")
  show heading.where(level: 1): set block(above: 1.2em, below: 0.7em)
  show heading.where(level: 2): set text(size: 12pt, fill: ink)
  show heading.where(level: 2): set block(above: 1.5em, below: 0.75em)

  if "logo" in sys.inputs {
    let png = bytes(json(bytes(sys.inputs.logo)))
    block(below: 0.8em, image(png, height: 0.55in, alt: "Logo of " + data.venue))
  }
  grid(
    columns: (1fr, 1fr),
    align: (left + bottom, right + bottom),
    text(size: 14pt, fill: ink, weight: "bold", data.venue), text(size: 9pt, fill: grey, data.address),
  )
  line(length: 100%, stroke: 1pt + ink)
  heading(level: 1, data.title)
  let attention = if data.at("attention", default: "") != "" { (("For the attention of", data.attention),) } else { () }
  facts(("Case", data.case), ("In the matter of", parties.join("; ")), ..attention, ("Date", data.date))
  body
}
