// How the book and the formula sheet look, and what exam papers share with them.

#let blue = rgb("#005a8f")
#let green = rgb("#00694d")
#let grey = luma(95)
#let rule = 0.5pt + luma(185)

#let plain(title, body) = {
  set document(title: title)
  set page(paper: "a4", margin: (x: 22mm, y: 23mm))
  set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: "en", region: "gb")
  set par(spacing: 0.95em)
  set table(stroke: (_, y) => (bottom: if y == 0 { 0.7pt } else { rule }), inset: (x: 5pt, y: 5pt))
  set table.hline(stroke: none)
  show table: set text(size: 0.92em)
  show table: set align(left)
  show table.cell: set align(horizon)
  show table.cell.where(y: 0): strong
  show figure: set block(breakable: true)
  show heading: set text(fill: blue)
  show heading: set block(above: 1.5em, below: 0.8em)
  show raw.where(block: true): it => block(
    width: 100%, fill: luma(246), inset: 6pt, radius: 2pt, above: 0.8em, below: 0.8em,
    breakable: it.lines.len() > 12, text(size: 7.6pt, it),
  )
  body
}

// Shrinks what is wider than the room that it has.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else {
    scale(room.width / width * 100%, reflow: true, box(width: width, body))
  }
})

#let formula(kind, latex, body) = {
  if kind == "display" {
    block(width: 100%, align(center, fitted(math.equation(block: true, body.at("body", default: body)))))
  } else if kind == "tall" {
    set text(top-edge: "bounds", bottom-edge: "bounds")
    $display(#body.at("body", default: body))$
  } else { body }
}

#let small-heading(body) = block(sticky: true, below: 0.6em, text(0.9em, grey, strong(body)))
#let aside(body) = block(width: 100%, stroke: (left: 1.5pt + luma(200)), inset: (left: 9pt, y: 3pt), text(0.95em, body))
#let left-out(what) = text(grey, emph[(Not printed: #what.)])
#let check(body) = block(above: 0.7em, below: 0.7em, text(0.92em, green, body))
#let printed(words) = block(inset: (left: 6pt), text(size: 9.5pt, fitted(raw(words))))

#let picture(path, alt, width) = block(width: 100%, breakable: false, align(center, image(path, alt: alt, width: width)))

#let result(number, name, body) = block(
  width: 100%, stroke: 0.8pt + blue, radius: 2pt, inset: 8pt, breakable: false,
  grid(
    columns: (1fr, auto), column-gutter: 8pt, row-gutter: 7pt, align: horizon,
    grid.cell(colspan: 2, text(0.9em, blue, strong(name))), body, if number != "" [(#number)],
  ),
)

// A place that `refer` can lead to. A reference to any other is only words.
#let target(page, place) = [#metadata(none)#label(page + ":" + place)]
#let refer(page, place, body) = context {
  let found = query(label(page + ":" + place)) + query(label(page + ":"))
  if found == () { body } else { link(found.first().location(), text(blue, body)) }
}

#let sheet-entry(number, name, valid, body) = block(
  width: 100%, breakable: false, stroke: (bottom: rule), inset: (bottom: 5pt), above: 5pt, below: 0pt,
  {
    set par(leading: 0.45em)
    set block(spacing: 5pt)
    [#if number != "" [(#number) ]#strong(name)#text(grey)[: #valid]]
    body
  },
)

#let formula-sheet(notation, body) = {
  set page(margin: (x: 16mm))
  heading[Formula sheet]
  set text(size: 9pt)
  notation
  show heading: set text(size: 10pt)
  show heading: set block(above: 1.1em, below: 0.6em)
  set heading(outlined: false)
  columns(2, gutter: 7mm, body)
}

#let chart-page(path) = page(margin: (x: 6mm, y: 8mm), header: none, footer: none, {
  place(hide(heading[The Moody chart]))
  let alt = "The Moody chart: Darcy's friction factor against the Reynolds number."
  rotate(-90deg, reflow: true, image(path, alt: alt, width: 280mm, height: 198mm, fit: "contain"))
})

#let ready-made(path, pages) = for number in range(1, pages + 1) {
  page(margin: 0pt, header: none, footer: none, image(path, page: number, width: 100%))
}

#let book(title, subtitle, body) = plain(title, {
  page(align(horizon, {
    text(32pt, blue, strong(title))
    line(length: 100%, stroke: 1pt + blue)
    text(14pt, subtitle)
  }))
  show outline.entry.where(level: 1): set block(above: 1.1em)
  show outline.entry.where(level: 1): strong
  page(columns: 2, {
    place(top, scope: "parent", float: true, text(21pt, blue)[*Contents*])
    text(9.5pt, outline(title: none, depth: 2, indent: 1em))
  })
  set page(footer: context {
    let chapters = query(heading.where(level: 1).before(here()))
    set text(9pt, grey)
    if chapters != () { chapters.last().body }
    h(1fr)
    counter(page).display()
  })
  show heading.where(level: 1): set text(21pt)
  body
})
