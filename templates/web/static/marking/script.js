// The rows of one paper's key, whole or for one part: what is typed there is saved, and the verdicts come back.
import { all, element, marksText, offerEnlarging, tickedMarks } from "../common.js";
import { placeOf } from "./outbox.js";
import { api, byId, go, goTo, outbox, view } from "./session.js";
import { showLines } from "./unsaved.js";

const TYPING_MILLISECONDS = 400;
export const ANSWERS = "[data-field=answer]:not([type=hidden])";

export let code = "";
let state, rubricChanges;
let saved = new Map();
// Counts what has been shown, so that a slow reply cannot replace a later one.
let updates = 0;

const questionOf = (node) => node.closest("[data-question]").dataset.question;
const editOf = (box) => ({ code, question: questionOf(box), label: box.name, field: box.dataset.field });
export const boxOf = (root, field) => root.querySelector(`[data-field=${field}]`);
const paragraphs = (texts) => texts.map((text) => element("p", {}, text));
const isTicked = (entry) => boxOf(entry, "override").value === marksText(entry.dataset.outOf);

// Returns the edit that would take it back.
export function enter(box, value, delay = 0) {
  const edit = editOf(box);
  const was = saved.get(placeOf(edit)) ?? "";
  const before = outbox.waiting.get(placeOf(edit))?.value ?? was;
  if (box.value !== value) box.value = value;
  const isOfRubric = box.closest(".rubric") && ["ticks", "answer"].includes(edit.field);
  outbox.put({ ...edit, value, was, rubric_changes: isOfRubric ? rubricChanges : null }, delay);
  return { ...edit, value: before, was: value };
}

export const markOf = (entry) => state.questions[questionOf(entry)].entries[entry.dataset.label];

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

function openOverride(entry, open) {
  entry.querySelector(".override").hidden = !open;
  entry.querySelector("[data-action=override]").setAttribute("aria-expanded", open);
}

export function showMarks(latest) {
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
  showSaving();
  if (state.rubric_changes !== rubricChanges && !outbox.waiting.size) go(location.hash);
}

export function showSaving() {
  byId("saving").textContent = byId("unsaved").textContent ? "" : outbox.waiting.size ? "Saving…" : saved.size ? "Saved" : "";
  for (const box of code ? all("[data-field]", view) : []) {
    const edit = outbox.waiting.get(placeOf(editOf(box)));
    box.toggleAttribute("data-unsaved", Boolean(edit && (edit.problem || outbox.outage)));
  }
}

// Takes the reply for any view. One with no code has no key.
export function openScript(reply) {
  updates += 1;
  code = reply.code ?? "";
  rubricChanges = reply.rubric_changes;
  byId("standing").hidden = !code;
  if (code) showMarks(reply.state);
  offerEnlarging(view);
}

export async function refresh() {
  if (!code) return;
  const before = updates;
  showValues();
  const latest = await api(`scripts/${code}/marks`).catch(() => null);
  if (latest && before === updates) showMarks(latest);
}

export function enterTicks(points) {
  const ticked = all("input", points).flatMap((box, index) => (box.checked ? [index + 1] : []));
  const row = points.closest(".row");
  return [enter(boxOf(row, "ticks"), ticked.join(",")), enter(boxOf(row, "answer"), marksText(tickedMarks(points)))];
}

function tick(row, on) {
  for (const entry of all(".entry", row)) enter(boxOf(entry, "override"), on ? marksText(entry.dataset.outOf) : "");
}

view.addEventListener("input", ({ target }) => {
  const points = target.closest(".points");
  if (target.dataset.field) enter(target, target.value, TYPING_MILLISECONDS);
  else if (target.dataset.action === "tick") tick(target.closest(".row"), target.checked);
  else if (target.id === "absent") enter(boxOf(target.closest("[data-question]"), "answer"), target.checked ? "absent" : "");
  else if (points) enterTicks(points);
});
view.addEventListener("change", () => outbox.flushIn(0));
view.addEventListener("click", ({ target }) => {
  if (target.dataset.action === "override") {
    const entry = target.closest(".entry");
    openOverride(entry, entry.querySelector(".override").hidden);
    goTo(boxOf(entry, "override"));
  } else if (target.dataset.action === "tick-all") {
    for (const row of all(".row:has([data-action=tick])", target.closest(".part"))) tick(row, true);
  }
});
byId("awaited").addEventListener("click", () => {
  const [question, label] = state.awaited[0];
  const boxes = all(`${ANSWERS}, .pen input`, view);
  goTo(boxes.find((box) => box.name === label && questionOf(box) === question) ?? byId("absent"));
});

export const wholeScript = {
  open() {
    goTo(view.querySelector(ANSWERS), { preventScroll: true });
  },
  typed(key, box) {
    if (key !== "Enter" || box.dataset.field !== "answer") return;
    const boxes = all(ANSWERS, view);
    goTo(boxes[boxes.indexOf(box) + 1] ?? byId("next"));
  },
};
