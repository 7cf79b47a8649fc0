// The cover. One that would overrun its page is scaled down to fit.
#let cover = {
  set align(center)
  v(18pt)
<% if logo %>
  block(below: 10pt, image(<< logo >>, width: 70mm, height: 20mm, fit: "contain"))
<% endif %>
  block(below: 5pt, bold-text(size: 17pt, << text(cover.institution) >>))
  block(below: 22pt, text(12pt, << text(cover.department) >>))
  block(width: 100%, stroke: (y: 0.8pt), inset: (y: 16pt), below: 20pt, {
    block(below: 10pt, text(14pt, << text(cover.course) >>))
    bold-text(size: 20pt, << text(cover.title) >>)
  })
  set align(left)
  block(below: 20pt, grid(
    columns: (125pt, 1fr), column-gutter: 8pt, row-gutter: 4pt,
<% for label, value in cover.facts %>
    bold-text(<< text(label) >>), << text(value) >>,
<% endfor %>
    bold-text(<< say("cover.pages") >>), << say("cover.page_count", pages="page-count") >>,
  ))
<% if cover.candidate %>
  block(below: 20pt, table(
    columns: (125pt, 1fr), stroke: 0.4pt, inset: (x: 6pt, y: 6.5pt), align: horizon,
<% for label, value in cover.candidate %>
    bold-text(<< text(label) >>), << text(value) >>,
<% endfor %>
  ))
<% endif %>
<% if cover.instructions %>
  block(below: 5pt, bold-text(size: 12pt, << say("cover.instructions") >>))
  items((<% for line in cover.instructions %><< text(line) >>, <% endfor %>), true)
<% endif %>
  v(20pt, weak: true)
  << scores >>
<% if cover.checked_by %>
  block(above: 20pt, text(9.5pt, << say("cover.checked_by", name=text(cover.checked_by)) >>))
<% else %>
  block(above: 20pt, text(9.5pt, << say("cover.checked_by", name="box(width: 60mm, stroke: (bottom: 0.4pt))") >>))
<% endif %>
}
#layout(room => {
  let sheet = block(width: room.width, breakable: false, cover)
  let height = measure(sheet).height
  if height <= room.height { sheet } else {
    align(center, scale(room.height / height * 99%, reflow: true, sheet))
  }
})
