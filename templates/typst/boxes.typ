// A row of answer boxes. This comes before document.typ, in a paper that has them.
// The link round a box tells geoexam where the box fell, and is then taken out of the PDF.
#let answer-boxes(columns, boxes) = block(width: 100%, above: 9pt, below: 9pt, breakable: false, grid(
  columns: (1fr,) * columns, column-gutter: 10pt, align: left + bottom,
  ..boxes.map(((name, caption, span, is-letter)) => grid.cell(colspan: span, stack(
    spacing: 4pt,
    text(9.5pt, caption),
    link(name, box(width: if is-letter { 56pt } else { 100% }, height: 30pt, stroke: 0.7pt + black)),
  ))),
))

