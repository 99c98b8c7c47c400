// Every value comes from JSON and is shown as a string, so it is never read as markup.
#let data = json(bytes(sys.inputs.data))
#let ink = rgb("#1d3557")
#let grey = rgb("#555b66")

#let widest = 6.3in

// Text breaks at spaces, except a no-break space or one beside certain punctuation, as in ". . . .".
#let unbroken = regex(`(?:[(\[{] +| +[)\]}!?,.:;/]|[^ \n\p{Han}\p{Hiragana}\p{Katakana}]){10,}`.text)
#let between-marks = regex(`[^,;/&=|\xa0]+[,;/&=|\xa0]*|[,;/&=|\xa0]+`.text)

// Lets a run that is wider than `room` break: after its commas and slashes if that is enough, and else anywhere.
// It adds no character, so the run can be copied out whole.
#let wrapping(room, body) = {
  let fits(piece) = measure(piece).width <= room
  show unbroken: run => if run.text.len() * 22pt <= room { run } else {
    context if fits(run) { run } else {
      let pieces = run.text.matches(between-marks).map(found => found.text)
      let small = pieces.map(piece => if fits(piece) { piece } else { piece.clusters().chunks(4).map(array.join) })
      small.flatten().map(piece => box(piece.replace(" ", "\u{a0}"))).join()
    }
  }
  body
}

// No line ends beside a space, which would be lost when the text is copied out.
#let code(value) = {
  set text(font: "DejaVu Sans Mono", size: 7.5pt)
  let rest = value.clusters()
  while rest.len() > 88 {
    let end = range(88, 0, step: -1).find(at => " " not in rest.slice(at - 1, at + 1))
    if end == none { end = 88 }
    rest.slice(0, end).join() + linebreak()
    rest = rest.slice(end)
  }
  rest.join()
}

// It is kept on one page, unless it is too tall for that.
#let together(body, ..style) = context block(
  breakable: measure(body, width: widest).height > 4in,
  width: 100%,
  ..style,
  body,
)

#let lines(value) = value.split("\n").filter(line => line.trim() != "")
// `then-closing` keeps a short last paragraph with the closing, so that the closing is not alone on a page.
#let paragraphs(value, then-closing: false) = {
  let all = lines(value)
  for (number, line) in all.enumerate(start: 1) {
    if then-closing and number == all.len() and line.len() < 1000 { block(sticky: true, par(line)) } else { par(line) }
  }
}

// Its first sentence is bold.
#let stressed(line) = {
  let stop = line.match(regex("[.] [A-Z]"))
  if stop == none { strong(line) } else { [#strong(line.slice(0, stop.start + 1))#line.slice(stop.start + 1)] }
}

#let facts(..rows) = table(
  columns: (1.75in, 1fr),
  stroke: (x, y) => (bottom: 0.4pt + luma(205)),
  inset: (x, y) => (left: 0pt, right: 16pt, y: 6pt),
  ..rows.pos().map(((name, value)) => (wrapping(1.5in, text(fill: grey, name)), wrapping(4.3in, value))).flatten(),
)

#let sections(parts, then-closing: false) = {
  let filled = parts.filter(((name, body)) => body.trim() != "")
  for (number, (name, body)) in filled.enumerate(start: 1) {
    heading(level: 2, name)
    paragraphs(body, then-closing: then-closing and number == filled.len())
  }
}

#let closing(body) = together(above: 2em, {
  line(length: 30%, stroke: 0.5pt + grey)
  body
})

#let footer = wrapping(5in, {
  set text(size: 9pt, fill: grey)
  grid(
    columns: (1fr, 1.2in),
    align: (left, right),
    [#data.title · Case #data.case], context [Page #counter(page).display("1 of 1", both: true)],
  )
  if data.at("venue_footer", default: "") != "" { block(above: 0.6em, text(size: 8pt, data.venue_footer)) }
})

#let letter(parties: (), body) = {
  set document(title: data.title + ", case " + data.case, author: data.venue)
  set text(font: "Libertinus Serif", size: 11pt, lang: "en")
  set par(leading: 0.68em, spacing: 0.95em)
  show: rest => context {
    let bottom = 0.9in + measure(footer, width: widest).height
    set page(paper: "us-letter", margin: (x: 1.1in, top: 0.9in, bottom: bottom), footer: footer, footer-descent: 0.3in)
    wrapping(widest - 0.6in, rest)
  }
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
    wrapping(3in, text(size: 14pt, fill: ink, weight: "bold", data.venue)),
    wrapping(3in, text(size: 9pt, fill: grey, data.address)),
  )
  line(length: 100%, stroke: 1pt + ink)
  heading(level: 1, data.title)
  let attention = if data.at("attention", default: "") != "" { (("For the attention of", data.attention),) } else { () }
  facts(("Case", data.case), ("In the matter of", parties.join("; ")), ..attention, ("Date", data.date))
  body
}
