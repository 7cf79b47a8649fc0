// Lets a student plot points, join them and rule lines on a question's graphs, and read values off. Nothing here is marked.
//
// A drawing is a list of [tool, x, y], in the figure's own points. The tool "curve" joins its points, and "line" pairs them.
import { all, element } from "./common.js";

const TOOLS = { point: "Points", curve: "Joined points", line: "Straight lines", read: "Read a value" };

function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

const shareOf = (value, [from, to], isLog) => (isLog ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from));

// To the figure that a graph can be read to.
function valueAt(share, [from, to], isLog) {
  if (isLog) return Number((from * (to / from) ** share).toPrecision(3));
  const place = 10 ** Math.floor(Math.log10(Math.abs(to - from) / 200));
  return Number((Math.round((from + share * (to - from)) / place) * place).toPrecision(10));
}

const holds = ({ left, top, width, height }, x, y) => x >= left - 3 && x <= left + width + 3 && y >= top - 3 && y <= top + height + 3;

// The line through two points, from edge to edge.
function ruled({ left, top, width, height }, [x0, y0], [x1, y1]) {
  const reach = (width + height) / (Math.hypot(x1 - x0, y1 - y0) || 1);
  const frame = shape("svg", { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` });
  frame.append(shape("path", { d: `M${x0 - reach * (x1 - x0)} ${y0 - reach * (y1 - y0)}L${x0 + reach * (x1 - x0)} ${y0 + reach * (y1 - y0)}`, "stroke-width": 0.8 }));
  return frame;
}

function shapesOn(frame, drawing) {
  const of = (tool) => drawing.filter(([own, x, y]) => own === tool && holds(frame, x, y)).map(([, ...point]) => point);
  const [ends, read] = [of("line"), of("read")];
  return [
    ...[...of("point"), ...of("curve"), ...ends.slice(ends.length - (ends.length % 2))].map(([cx, cy]) => shape("circle", { cx, cy, r: 2.2 })),
    shape("polyline", { points: of("curve").join(" ") }),
    ...ends.flatMap((end, index) => (index % 2 ? [ruled(frame, ends[index - 1], end)] : [])),
    ...read.map(([x, y]) => shape("path", { d: `M${frame.left} ${y}h${frame.width}M${x} ${frame.top}v${frame.height}`, "stroke-width": 0.6, "stroke-dasharray": "3 2" })),
  ];
}

function offerOn(image, drawing, onChange) {
  const { width, height, axes } = JSON.parse(image.dataset.graph);
  const canvas = shape("svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": true });
  const graph = element("div", { className: "graph" });
  const numbered = axes.filter(({ x }) => x.length);
  const choices = (label, pairs) => element("select", { ariaLabel: label }, ...pairs.map(([value, text]) => element("option", { value }, text)));
  const button = (text, onclick) => element("button", { type: "button", onclick }, text);
  const tool = choices("What to draw", Object.entries(TOOLS).slice(0, numbered.length ? 4 : 3));
  const which = Object.assign(choices("Which graph", numbered.map((_, index) => [index, `Graph ${index + 1}`])), { hidden: numbered.length < 2 });
  const typed = ["x", "y"].map((name) => element("input", { ariaLabel: `${name} of a point`, placeholder: name, autocomplete: "off" }));
  const status = element("p", { className: "quiet", role: "status" }, "Tap the graph. A straight line takes two taps.");

  function change(edit) {
    edit();
    canvas.replaceChildren(...axes.flatMap((frame) => shapesOn(frame, drawing)));
    onChange();
  }

  function add(frame, x, y) {
    if (!frame || !holds(frame, x, y)) return (status.textContent = "That is not on the graph.");
    // Only the last reading stays.
    change(() => drawing.splice(0, Infinity, ...drawing.filter(([own]) => own !== "read"), [tool.value, x, y]));
    if (!frame.x.length) return;
    const values = [valueAt((x - frame.left) / frame.width, frame.x, frame.logs[0]), valueAt((y - frame.top) / frame.height, frame.y, frame.logs[1])];
    status.textContent = `x = ${values[0]}, y = ${values[1]}`;
  }

  function addTyped() {
    const frame = numbered[which.value];
    const [x, y] = typed.map(({ value }) => Number(value.replace(",", ".").replace("−", "-").trim() || NaN));
    add(frame, frame.left + frame.width * shareOf(x, frame.x, frame.logs[0]), frame.top + frame.height * shareOf(y, frame.y, frame.logs[1]));
    typed[0].focus();
    typed[0].select();
  }

  canvas.addEventListener("click", ({ clientX, clientY }) => {
    const box = canvas.getBoundingClientRect();
    const [x, y] = [(width * (clientX - box.left)) / box.width, (height * (clientY - box.top)) / box.height];
    add(axes.find((frame) => holds(frame, x, y)), x, y);
  });
  typed[1].addEventListener("keydown", ({ key }) => key === "Enter" && addTyped());
  const tools = element(
    "details",
    { className: "plotting", ontoggle: () => graph.classList.toggle("drawing", tools.open) },
    element("summary", {}, "Draw on this graph"),
    status,
    element("div", { className: "actions" }, tool, button("Undo", () => change(() => drawing.pop())), button("Clear", () => change(() => drawing.splice(0)))),
    element("div", { className: "actions", hidden: !numbered.length }, which, ...typed, button("Plot", addTyped)),
  );
  image.replaceWith(graph);
  graph.append(image, canvas);
  graph.parentNode.append(tools);
  canvas.append(...axes.flatMap((frame) => shapesOn(frame, drawing)));
}

// `drawings` are by the graph's place on the page, and are changed in place.
export function offerPlotting(drawings, onChange) {
  all("img[data-graph]").forEach((image, index) => offerOn(image, (drawings[index] ??= []), onChange));
}
