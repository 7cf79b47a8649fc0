// A row of answer boxes. This comes before document.typ, in a paper that has them.
// The link round a box tells geoexam where the box fell, and is then taken out of the PDF.
// Not a grid, which would lay each box out twice.
#let answer-boxes(columns, boxes) = block(width: 100%, above: 9pt, below: 9pt, breakable: false, stack(
  dir: ltr, spacing: 10pt,
  ..boxes.map(((name, caption, span, is-letter)) => align(left + bottom, block(
    width: (100% + 10pt) * span / columns - 10pt, inset: (bottom: 34pt), {
      text(9.5pt, caption)
      place(bottom, dy: 34pt, link(name, rect(width: if is-letter { 56pt } else { 100% }, height: 30pt, stroke: 0.7pt + black)))
    },
  ))),
))

