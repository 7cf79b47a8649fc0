// What keeps a paper's parts with their figures and answer spaces. This comes before document.typ.

// `body` stays on one page if one can hold it. `guess` is its height in 10.5 pt type on A4.
// Measuring is slow, so it is done only where the guess leaves doubt.
#let together(above, below, guess, body) = context {
  let sized = block.with(above: above, below: below, width: 100%)
  let growth = calc.max(1, calc.pow(text.size / 10.5pt, 2) * (595pt / page.width))
  if guess * growth < 0.8 * page.height and not page.flipped { sized(breakable: false, body) } else {
    sized(layout(room => {
      let fits = measure(body, width: room.width).height < room.height - 15pt
      if fits { block(width: 100%, breakable: false, body) } else { body }
    }))
  }
}

// Marks the place of a figure or a table, and names those of `numbers` that are on other pages.
#let anchor(number) = [#metadata(none)#label(number)]
#let see-pages(numbers) = context {
  let places = numbers.map(number => (number, locate(label(number)).page()))
  let far = places.filter(((_, page)) => page != here().page())
  if far != () {
    let phrases = far.map(((number, page)) => {
      let exhibit = number.replace(" ", "\u{a0}")
      << say("paper.on_page", exhibit="exhibit", page="str(page)") >>
    })
    let places = phrases.join(", ", last: " " + << say("lists.and") >> + " ")
    par(text(9.5pt, style: "italic", << say("paper.see", places="places") >>))
  }
}

#let sketch-space(height, keep) = block(
  width: 100%, height: height, above: 8pt, below: 0pt, breakable: false, sticky: keep, stroke: 0.4pt + luma(72%),
)
