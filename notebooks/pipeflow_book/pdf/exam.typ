// How an exam paper and its key look.

#import "/style.typ": *

// A name in the page's own settings would make Typst lay out again all that the papers share.
#let whose = state("whose")
#let foot = context text(9pt, grey)[#whose.get() #h(1fr) Page #counter(page).display()]

#let script(course, title, name, id, code, body) = {
  set page(margin: (x: 18mm, top: 18mm, bottom: 22mm), footer: foot)
  whose.update([#name #h(1em) #id #h(1fr) #title, set #code])
  counter(page).update(1)
  text(12pt, grey, course)
  block(above: 0.8em, text(20pt, blue, strong(title)))
  block(width: 100%, stroke: 0.8pt + blue, radius: 2pt, inset: 10pt, grid(
    columns: (auto, 1fr), column-gutter: 12pt, row-gutter: 11pt, align: horizon,
    text(grey)[Name], text(15pt, name), text(grey)[Id], text(12pt, id),
  ))
  body
}

#let problem(title, points, body) = block(sticky: true, breakable: false, above: 1.8em, width: 100%, {
  line(length: 100%, stroke: rule)
  block(above: 0.7em, text(13pt, blue)[#strong(title) #h(1fr) #text(10pt, points)])
  body
})

#let asked(number, points, question) = block(sticky: true, above: 1.2em, grid(
  columns: (10mm, 1fr, auto), column-gutter: 5pt, strong(number), question, text(grey)[(#points)],
))

#let answer-box(label, width) = box(grid(
  columns: (auto, width), column-gutter: 6pt, align: horizon,
  label, rect(width: 100%, height: 11mm, stroke: 0.7pt),
))

// A question, `room` to work in, and a box of this `width` for each label.
#let part(number, points, question, room, width, labels) = block(breakable: false, width: 100%, {
  asked(number, points, question)
  block(height: room, above: 0pt, below: 0pt)
  align(right, labels.map(label => answer-box(label, width)).join(h(8pt, weak: true) + sym.zws))
})

#let solved(number, points, question, solution) = {
  asked(number, points, question)
  pad(left: 10mm + 5pt, solution)
}

#let sketch(path, alt) = layout(_ => {
  let wide = image(path, alt: alt, width: 125mm)
  align(center, if measure(wide).height > 62mm { image(path, alt: alt, height: 62mm) } else { wide })
})
