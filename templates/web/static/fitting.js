// Keeps formulas and tables on a narrow screen.
//
// Browsers do not break MathML, so a formula that is too wide is broken here, before its signs. A table that is too
// wide goes on in further tables, each with its first column. What still does not fit is set smaller, and then scrolls.
import { all } from "./common.js";

const SMALLEST = 0.7;
// In order of preference.
const BREAKS = [/^[=≈<>≤≥⇒]$/, /^[=≈<>≤≥⇒+−]$/, /^[=≈<>≤≥⇒+−×·⋅,;]$/, /^[=≈<>≤≥⇒+−×·⋅,;/([]$/];

const undoings = [];
const widthOf = (node) => node.getBoundingClientRect().width;
const overflows = (box) => box.scrollWidth > box.clientWidth + 1;

function mathElement(tag, ...children) {
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  made.append(...children);
  return made;
}

// The row's children, in lines of at most `room` where there are signs to break at.
function linesOf(children, room, signs) {
  const lines = [[]];
  let start = children[0];
  const breaks = children.filter((child, index) => index && signs.test(child.textContent) && children[index - 1].textContent && !/^[([=]$/.test(children[index - 1].textContent));
  for (const child of children) {
    const next = children.indexOf(breaks[breaks.indexOf(child) + 1]);
    const end = children.at(next > 0 ? next - 1 : -1).getBoundingClientRect().right;
    if (breaks.includes(child) && end - start.getBoundingClientRect().left > room) {
      lines.push([]);
      start = child;
    }
    lines.at(-1).push(child);
  }
  return lines;
}

// Whether it found a row to break.
function breakWidestRow(math, excess) {
  const rows = all("mrow, mstyle", math).filter((row) => row.children.length > 2 && widthOf(row) > Math.max(excess, 80)).sort((a, b) => widthOf(b) - widthOf(a));
  for (const signs of BREAKS) {
    for (const row of rows) {
      // Brackets that stretch stay outside the lines.
      const isFenced = row.firstElementChild.getAttribute("fence") === "true";
      const children = [...row.children].slice(...(isFenced ? [1, -1] : []));
      const lines = linesOf(children, widthOf(row) - excess - 16, signs);
      if (lines.length < 2) continue;
      const table = mathElement("mtable");
      table.classList.add("lines");
      children[0].before(table);
      // An empty group keeps the spacing of the sign that opens a line.
      table.append(...lines.map((line) => mathElement("mtr", mathElement("mtd", mathElement("mrow", mathElement("mrow"), ...line)))));
      return true;
    }
  }
  return false;
}

function fitFormula(math, room) {
  // A bracket or a stop may be tied to it.
  const tied = Math.max((math.closest(".unbroken")?.scrollWidth ?? 0) - widthOf(math), 0);
  const excess = () => widthOf(math) + tied - room;
  if (excess() <= 0) return;
  const original = math.cloneNode(true);
  undoings.push(() => math.replaceWith(original));
  for (let count = 0; count < 12 && excess() > 0 && breakWidestRow(math, excess()); count++);
  if (excess() > 0) math.style.fontSize = `${1.12 * Math.max(SMALLEST, 0.98 - excess() / widthOf(math))}em`;
}

function roomFor(math) {
  const cell = math.closest("td, th");
  if (cell) return 0.55 * cell.closest(".table-scroll").clientWidth;
  const block = math.closest(".working, p, li, figcaption, caption, legend, .body, .heading, div");
  return block.clientWidth - parseFloat(getComputedStyle(block).paddingLeft) - 2;
}

// Moves the last columns into a table of their own, until this one fits.
function splitTable(table, room) {
  const first = [...table.rows].map((row) => row.cells[0]);
  if (widthOf(table) <= room + 1 || table.rows[0].cells.length < 3) return;
  const rest = table.cloneNode(false);
  for (const section of [table.tHead, ...table.tBodies].filter(Boolean)) rest.appendChild(section.cloneNode(false)).append(...[...section.rows].map((row) => row.cloneNode(false)));
  const pairs = [...table.rows].map((row, index) => [row, rest.rows[index]]);
  const columns = table.querySelector("colgroup");
  columns?.remove();
  while (widthOf(table) > room + 1 && table.rows[0].cells.length > 2) pairs.forEach(([row, more]) => more.prepend(row.lastElementChild));
  const moved = pairs.map(([, more]) => [...more.cells]);
  undoings.push(() => {
    pairs.forEach(([row], index) => row.append(...moved[index]));
    if (columns) (table.tHead ?? table.tBodies[0]).before(columns);
    rest.remove();
  });
  if (!moved[0].length) return;
  if (!first.some((cell) => cell.querySelector("input, select"))) pairs.forEach(([, more], index) => more.prepend(first[index].cloneNode(true)));
  table.after(rest);
  splitTable(rest, room);
}

// Call it when something has been added to the page, or shown.
export function fit() {
  const isShown = (node) => node.checkVisibility?.() ?? widthOf(node) > 0;
  const focused = document.activeElement;
  const tooWide = all(".table-scroll").filter((box) => isShown(box) && overflows(box));
  const formulas = all("math").filter((math) => !math.style.fontSize && widthOf(math) > 120 && isShown(math));
  const isFree = (math) => !math.closest("td, th") || tooWide.includes(math.closest(".table-scroll"));
  for (const [math, room] of formulas.filter(isFree).map((one) => [one, roomFor(one)])) fitFormula(math, room);
  for (const box of tooWide) all("table", box).forEach((table) => splitTable(table, box.clientWidth));
  if (document.activeElement !== focused) focused.focus({ preventScroll: true });
  // A keyboard can scroll only what it can reach.
  const boxes = all(".table-scroll, .working, .unbroken.long, .picture").map((box) => [box, overflows(box)]);
  for (const [box, scrolls] of boxes) {
    if (scrolls) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

function fitAfresh() {
  const focused = document.activeElement;
  while (undoings.length) undoings.pop()();
  fit();
  if (document.activeElement !== focused) focused.focus({ preventScroll: true });
}

export function keepFitted() {
  let width = innerWidth;
  // A phone's keyboard changes the height alone.
  addEventListener("resize", () => width !== (width = innerWidth) && fitAfresh());
  document.addEventListener("toggle", fit, true);
  document.addEventListener("click", ({ target }) => target.matches(".enlarge") && fit());
  document.fonts.addEventListener("loadingdone", fitAfresh);
  fit();
}
