// One answer across the class. A reading becomes an entry only here, by a person's key, and only while it is on the screen.
import { all } from "../common.js";
import { byId, canUndo, go, goTo, leaveBox, nextUnmarked, outbox, reporting, undo, view } from "./session.js";

const cards = () => all(".answer", view);
const current = () => view.querySelector(".answer.current");
const boxIn = (card) => card.querySelector("input");
const isOneByOne = () => view.querySelector(".answers").hasAttribute("data-one-by-one");
const isBlankGroup = () => view.querySelector(".answers").dataset.group === "blank";

let hasEntered;

function isInSight(card) {
  const { top, bottom } = card.getBoundingClientRect();
  const ceiling = Math.max(document.querySelector(".masthead").getBoundingClientRect().bottom, 0);
  return top >= ceiling - 1 && bottom <= document.querySelector(".bar").getBoundingClientRect().top + 1;
}

const confirmable = () => (isOneByOne() ? [] : all(".answer[data-unconfirmed]", view).filter(isInSight));

function showCount() {
  const words = view.querySelector(".answers") && byId("keys").querySelector("[data-press=Enter] span");
  if (words) words.textContent = confirmable().length ? `Confirm the ${confirmable().length} on the screen` : "Go on";
}

function choose(card) {
  if (!card) return;
  current()?.classList.remove("current");
  card.classList.add("current");
  card.scrollIntoView({ block: "nearest" });
}

// Returns the edits that would take it back. An empty box is "no answer" only where it was seen to be blank.
function save(card) {
  const { code, question, label, saved } = card.dataset;
  const isUnconfirmed = card.hasAttribute("data-unconfirmed");
  const value = boxIn(card).value.trim() || (isUnconfirmed && isBlankGroup() ? "none" : "");
  if (value === saved) return [];
  const isZero = !boxIn(card).value.trim() && value && card.hasAttribute("data-none-is-an-option");
  const edit = { code, question, label, ...(isZero ? { field: "override", value: "0", was: "" } : { field: "answer", value, was: saved }) };
  outbox.put(edit);
  card.dataset.saved = boxIn(card).defaultValue = isZero ? "" : value;
  card.removeAttribute("data-unconfirmed");
  hasEntered = true;
  return [{ ...edit, value: edit.was, was: edit.value }];
}

function confirmScreenful() {
  const waiting = isOneByOne() ? [] : all(".answer[data-unconfirmed]", view);
  if (waiting.length && !confirmable().length) return waiting[0].scrollIntoView({ block: "center" });
  canUndo(confirmable().flatMap(save));
  reporting(() => nextUnmarked(hasEntered ? "" : "*"));
}

function move(by) {
  choose(cards()[cards().indexOf(current()) + by]);
}

const columns = () => cards().filter((card) => card.offsetTop === cards()[0].offsetTop).length;

export const answers = {
  async open() {
    hasEntered = false;
    await Promise.allSettled(all("img", view).map((picture) => picture.decode()));
    cards()[0]?.classList.add("current");
    if (isOneByOne() && current()) goTo(boxIn(current()));
    showCount();
  },
  keys: {
    Enter: confirmScreenful,
    ArrowLeft: () => move(-1),
    ArrowRight: () => move(1),
    ArrowUp: () => move(-columns()),
    ArrowDown: () => move(columns()),
    e: () => current() && goTo(boxIn(current())),
    o: () => current() && reporting(() => go(current().querySelector("a").hash)),
    u: () => reporting(undo),
  },
  other(key) {
    // The key then lands in the box.
    if (/^[\d-]$/.test(key) && current()) goTo(boxIn(current()));
  },
  typed(key, box) {
    const card = box.closest(".answer");
    if (key === "Escape") box.value = box.defaultValue;
    if (key !== "Enter") return false;
    canUndo(save(card));
    const next = isOneByOne() && cards()[cards().indexOf(card) + 1];
    if (next) goTo(boxIn(next));
    else leaveBox();
    if (!next && isOneByOne()) confirmScreenful();
    showCount();
    return true;
  },
};

view.addEventListener("focusin", ({ target }) => choose(target.closest(".answer")));
view.addEventListener("click", ({ target }) => choose(target.closest(".answer")));
// A correction is kept however its box is left.
view.addEventListener("change", ({ target }) => {
  if (target.closest(".answer") && target.value !== target.defaultValue) canUndo(save(target.closest(".answer")));
});
addEventListener("scroll", showCount);
addEventListener("resize", showCount);
