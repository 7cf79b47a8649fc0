// The marking page. What follows # in its address says what to show, so unsaved entries outlive any move within it.
import { all, ask, element, marksText, offerEnlarging, recall, remember, tickedMarks } from "./common.js";
import { Outbox, placeOf } from "./outbox.js";

const TYPING_MILLISECONDS = 400;
// The lecturer's page serves each build under a prefix.
const BASE = location.pathname.replace(/\/$/, "");
const ANSWERS = "[data-field=answer]:not([type=hidden])";
const byId = (id) => document.getElementById(id);
const view = byId("view");

let ownToken = "";
let code = "";
let state;
let saved = new Map();
// Counts what has been shown, so that a slow reply cannot replace a later one.
let [visits, updates] = [0, 0];

// The stored token comes first: after a restart, opening the new address in any tab mends all the others.
const api = (path, body) => ask(`${BASE}/${path}`, body, { Authorization: `Bearer ${recall("marking").token ?? ownToken}` });
const outbox = new Outbox(
  (paper, edit) => api(`scripts/${paper}/marks`, edit),
  (paper, latest) => paper === code && showMarks(latest),
  showUnsaved,
);

const questionOf = (node) => node.closest("[data-question]").dataset.question;
const editOf = (box) => ({ code, question: questionOf(box), label: box.name, field: box.dataset.field });
const boxOf = (root, field) => root.querySelector(`[data-field=${field}]`);
const paragraphs = (texts) => texts.map((text) => element("p", {}, text));
const isTicked = (entry) => boxOf(entry, "override").value === marksText(entry.dataset.outOf);

// As after Tab, typing replaces what the box holds. Added to it, 15.8 and 16 would be saved as 15.816.
function goTo(control, options) {
  control.focus(options);
  control.select?.();
}

function enter(box, value, delay = 0) {
  if (box.value !== value) box.value = value;
  const edit = editOf(box);
  outbox.put({ ...edit, value, was: saved.get(placeOf(edit)) ?? "" }, delay);
}

function showValues() {
  for (const box of all("[data-field]", view)) {
    const place = placeOf(editOf(box));
    const value = outbox.waiting.get(place)?.value ?? saved.get(place) ?? "";
    if (box.value.trim() !== value.trim()) box.value = value;
  }
  for (const entry of all(".entry", view)) {
    const overridden = boxOf(entry, "override").value && !isTicked(entry);
    if (overridden || boxOf(entry, "comment").value) openOverride(entry, true);
  }
  for (const tick of all("[data-action=tick]", view)) tick.checked = all(".entry", tick.closest(".row")).every(isTicked);
  all(".points", view).forEach(showTicks);
}

// Ticks no longer hold once other marks are typed for the rubric.
function showTicks(points) {
  const row = points.closest(".row");
  const ticked = boxOf(row, "ticks").value.split(",");
  const boxes = all("input", points);
  boxes.forEach((box, index) => (box.checked = ticked.includes(String(index + 1))));
  const typed = Number.parseFloat(boxOf(row, "answer").value.replace(",", "."));
  if (marksText(tickedMarks(points)) !== marksText(typed)) boxes.forEach((box) => (box.checked = false));
}

// Rewriting an unchanged alert would have it read out again.
function showLines(holder, lines) {
  if (lines.map((line) => line.textContent).join("") !== holder.textContent) holder.replaceChildren(...lines);
}

function openOverride(entry, open) {
  entry.querySelector(".override").hidden = !open;
  entry.querySelector("[data-action=override]").setAttribute("aria-expanded", open);
}

function showMarks(latest) {
  updates += 1;
  state = latest;
  saved = new Map(state.values.map(([question, label, field, value]) => [placeOf({ code, question, label, field }), value]));
  showValues();
  for (const part of all("[data-part]", view)) {
    const { entries, notes, parts, counted, standing } = state.questions[questionOf(part)];
    part.querySelector(".subtotal b").textContent = marksText(parts[part.dataset.part]);
    for (const row of all(".row", part)) row.querySelector(".note").innerHTML = notes[row.dataset.step] ?? "";
    const counts = counted[part.dataset.part]?.map(marksText);
    part.querySelector(".counted").textContent = standing ? `, ${standing}` : !counts ? "" : counts[1] === "0" ? ", dropped" : `, counts as ${counts.join(" / ")}`;
    for (const entry of all(".entry", part)) {
      const { marks, verdict } = entries[entry.dataset.label];
      entry.querySelector(".earned b").textContent = marks === null ? "–" : marksText(marks);
      boxOf(entry, "answer").dataset.verdict = marks === null ? "blank" : verdict;
    }
  }
  if (!outbox.waiting.has(placeOf({ code, question: "", label: "", field: "answer" }))) byId("absent").checked = state.is_ticked_absent;
  showLines(byId("doubts"), paragraphs(state.doubts));
  showLines(byId("adjustments"), paragraphs(state.adjustments));
  const started = state.total !== null;
  const bonus = state.bonus ? ` + ${marksText(state.bonus)} bonus` : "";
  byId("total").textContent = `${code}: ${started ? `${marksText(state.total)} of ${marksText(state.out_of)}${bonus}` : state.status === "absent" ? "absent" : "not started"}`;
  Object.assign(byId("awaited"), { hidden: !state.awaited.length, textContent: `${state.awaited.length} still to mark` });
  showUnsaved();
}

function problemLine(edit) {
  const button = (words, action) => element("button", { type: "button", className: "link", onclick: action }, words);
  const line = element("p", {}, `Not saved: “${edit.value.slice(0, 40)}” for ${edit.code}, ${edit.label || edit.question || "absence"}. ${edit.problem}`);
  const discard = () => {
    outbox.drop(edit);
    refresh();
  };
  if (edit.current === undefined) line.append(button("Discard it", discard));
  else line.append(` It is now ${edit.current ? `“${edit.current.slice(0, 80)}”` : "empty"}.`, button("Keep mine", () => outbox.insist(edit)), button("Keep theirs", discard));
  return line;
}

function showUnsaved() {
  const waiting = [...outbox.waiting.values()];
  const lines = waiting.filter((edit) => edit.problem).map(problemLine);
  const stuck = outbox.outage ? waiting.length - lines.length : 0;
  if (stuck) {
    const count = stuck === 1 ? "1 entry" : `${stuck} entries`;
    lines.push(element("p", {}, `Not saved: ${count}. ${outbox.outage} Keep this tab open: it keeps trying.`));
  }
  showLines(byId("unsaved"), lines);
  byId("saving").textContent = lines.length ? "" : waiting.length ? "Saving…" : saved.size ? "Saved" : "";
  for (const box of all("[data-field]", view)) {
    const edit = outbox.waiting.get(placeOf(editOf(box)));
    box.toggleAttribute("data-unsaved", Boolean(edit && (edit.problem || outbox.outage)));
  }
}

async function reporting(action) {
  try {
    await action();
    byId("refusal").textContent = "";
  } catch (error) {
    byId("refusal").textContent = error.message;
    scrollTo(0, 0);
  }
}

async function visit() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token) {
    history.replaceState(null, "", `#${code}`);
    // An old or made-up address must not replace a token that works.
    await ask(`${BASE}/token`, undefined, { Authorization: `Bearer ${token}` });
    remember("marking", { token });
    ownToken = recall("marking").token === token ? "" : token;
    outbox.flushIn(0);
  }
  const [wanted, visit] = [location.hash.slice(1), ++visits];
  const reply = await api(wanted ? `scripts/${encodeURIComponent(wanted)}` : "scripts");
  if (visit !== visits) return;
  code = reply.code ?? "";
  view.innerHTML = reply.html;
  document.title = code ? `Marking ${code}` : "Marking";
  byId("standing").hidden = !code;
  if (code) showMarks(reply.state);
  offerEnlarging(view);
  scrollTo(0, 0);
  goTo(view.querySelector(ANSWERS) ?? byId("typed"), { preventScroll: true });
}

async function refresh() {
  if (!code) return;
  const before = [visits, updates].join();
  showValues();
  const latest = await api(`scripts/${code}/marks`).catch(() => null);
  if (latest && before === [visits, updates].join()) showMarks(latest);
}

function tick(row, on) {
  for (const entry of all(".entry", row)) enter(boxOf(entry, "override"), on ? marksText(entry.dataset.outOf) : "");
}

view.addEventListener("input", ({ target }) => {
  const points = target.closest(".points");
  if (target.dataset.field) enter(target, target.value, TYPING_MILLISECONDS);
  else if (target.dataset.action === "tick") tick(target.closest(".row"), target.checked);
  else if (target.id === "absent") enter(boxOf(target.closest("[data-question]"), "answer"), target.checked ? "absent" : "");
  else if (points) {
    const ticked = all("input", points).flatMap((box, index) => (box.checked ? [index + 1] : []));
    enter(boxOf(points.closest(".row"), "ticks"), ticked.join(","));
    enter(boxOf(points.closest(".row"), "answer"), marksText(tickedMarks(points)));
  }
});
view.addEventListener("change", () => outbox.flushIn(0));
view.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Enter" || target.dataset.field !== "answer") return;
  const boxes = all(ANSWERS, view);
  goTo(boxes[boxes.indexOf(target) + 1] ?? byId("next"));
});
view.addEventListener("click", ({ target }) => {
  if (target.dataset.action === "override") {
    const entry = target.closest(".entry");
    openOverride(entry, entry.querySelector(".override").hidden);
    goTo(boxOf(entry, "override"));
  } else if (target.dataset.action === "tick-all") {
    for (const row of all(".row:has([data-action=tick])", target.closest(".part"))) tick(row, true);
  } else if (target.id === "lock") {
    remember("marking", {});
    location.reload();
  }
});

byId("find").addEventListener("submit", (event) => {
  event.preventDefault();
  byId("typed").select();
  reporting(async () => {
    location.hash = (await api(`find?${new URLSearchParams({ typed: byId("typed").value })}`)).code;
    byId("typed").value = "";
  });
});
byId("next").addEventListener("click", () => reporting(async () => (location.hash = (await api(`scripts/${code}/next`)).code ?? "")));
byId("awaited").addEventListener("click", () => {
  const [question, label] = state.awaited[0];
  const boxes = all(`${ANSWERS}, .pen input`, view);
  goTo(boxes.find((box) => box.name === label && questionOf(box) === question) ?? byId("absent"));
});
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  byId("main").focus();
});
addEventListener("hashchange", () => reporting(visit));
addEventListener("focus", refresh);
addEventListener("beforeunload", (event) => outbox.waiting.size && event.preventDefault());
reporting(visit);
