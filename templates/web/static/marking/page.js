// The marking page. What follows # in its address says what to show, so unsaved entries outlive any move within it.
//
// A view may have `open`, which runs once its HTML is in place; `keys`, by the key that does each; `other`, for any
// other key; and `typed`, for a key that was pressed in one of its boxes.
import { all, recall, remember } from "../common.js";
import { answers } from "./answers.js";
import { openPages } from "./pages.js";
import { rubric, steps } from "./part.js";
import { returning } from "./returning.js";
import { scans } from "./scans.js";
import { code, openScript, refresh, showMarks, showSaving, wholeScript } from "./script.js";
import { api, byId, go, goTo, hooks, isBusy, leaveBox, nextUnmarked, outbox, reporting, taskNumber, useToken, view } from "./session.js";
import { showUnsaved } from "./unsaved.js";

const BOXES = "input:not([type=checkbox], [type=file]), textarea, select";
const list = { open: () => goTo(byId("typed"), { preventScroll: true }) };
const questions = { keys: { Enter: () => reporting(nextUnmarked) } };
// Each has its path on the server, and the link that stands for it.
const VIEWS = {
  "": { path: "scripts", link: "#", choose: () => list },
  "/scripts": { path: "scripts", link: "#", choose: () => list },
  "/questions": { path: "questions", link: "#/questions", choose: () => questions },
  "/scans": { path: "scans", link: "#/scans", choose: () => scans },
  "/return": { path: "results", link: "#/return", choose: () => returning },
  "/task": { path: "task", link: "#/questions", choose: () => (!code ? answers : view.querySelector(".rubric") ? rubric : steps) },
};

let [shown, shownHash, visits] = [{}, "#", 0];

async function visit() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token) {
    history.replaceState(null, "", shownHash);
    await useToken(token);
  }
  const [[place, query = ""], visit] = [location.hash.slice(1).split("?"), ++visits];
  const wanted = Object.hasOwn(VIEWS, place) ? VIEWS[place] : { path: `scripts/${encodeURIComponent(place)}`, link: "#", choose: () => wholeScript };
  await outbox.flush();
  const reply = await api(`${wanted.path}?${query}`);
  if (visit !== visits) return;
  leaveBox();
  // The script that a task chose stays chosen, on a reload or an undo.
  if (reply.code && place === "/task") history.replaceState(null, "", `#/task?task=${new URLSearchParams(query).get("task")}&paper=${reply.code}`);
  shownHash = location.hash || "#";
  view.innerHTML = reply.html;
  byId("said").textContent = "";
  byId("keys").replaceChildren(view.querySelector("template[data-keys]")?.content ?? new DocumentFragment());
  for (const link of all(".masthead nav a")) link.ariaCurrent = link.getAttribute("href") === wanted.link ? "page" : null;
  openScript(reply);
  document.title = code ? `Marking ${code}` : "Marking";
  scrollTo(0, 0);
  shown = wanted.choose();
  await Promise.all([openPages(), shown.open?.()]);
}

Object.assign(hooks, {
  visit,
  shownCode: () => code,
  saved: (reply) => reply.state && reply.shown === code && showMarks(reply.state),
  changed() {
    showUnsaved(() => (shown === answers ? reporting(visit) : refresh()));
    showSaving();
  },
});

// True if the key did something.
function press(key) {
  const link = all("[data-key]", view).find((one) => one.dataset.key === key);
  const action = key === "/" ? () => goTo(byId("typed")) : link ? () => link.click() : shown.keys?.[key];
  if (isBusy()) return Boolean(action);
  action?.();
  return Boolean(action) || Boolean(shown.other?.(key));
}

addEventListener("keydown", (event) => {
  const { key, target } = event;
  const isShortcut = (event.metaKey || event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph");
  if (isShortcut || event.isComposing) return;
  // A key that is held down must not mark one script after another.
  if (event.repeat && (key === "Enter" || (key.length === 1 && !target.matches(BOXES)))) return event.preventDefault();
  if (target.matches(BOXES)) {
    if (view.contains(target) && !target.form && shown.typed?.(key, target)) event.preventDefault();
    else if (key === "Escape") leaveBox();
    return;
  }
  const isTargetsOwn = key === "Enter" ? target.matches("a, button, summary, [type=file]") : key.startsWith("Arrow") && target.matches(".sheet");
  if (!isTargetsOwn && press(key)) event.preventDefault();
});
document.addEventListener("click", ({ target }) => {
  const key = target.closest("[data-press]")?.dataset.press;
  if (key) {
    leaveBox();
    press(key);
  } else if (target.id === "lock") {
    remember("marking", {});
    location.reload();
  }
});

byId("find").addEventListener("submit", (event) => {
  event.preventDefault();
  byId("typed").select();
  reporting(async () => {
    const query = new URLSearchParams({ typed: byId("typed").value });
    await started; // A quick typist may be ahead of the token's check.
    const found = (await api(`find?${query}`)).code;
    byId("typed").value = "";
    // In a part, the next script of the pile opens at that same part.
    await go(!found ? `#/scripts?${query}` : code && taskNumber() ? `#/task?task=${taskNumber()}&paper=${found}` : `#${found}`);
  });
});
byId("next").addEventListener("click", () => reporting(async () => go(`#${(await api(`scripts/${code}/next`)).code ?? ""}`)));
byId("unmarked").addEventListener("click", () => reporting(() => nextUnmarked(taskNumber() ? code : "")));
byId("hide-names").checked = Boolean(recall("marking-view").hidesNames);
byId("hide-names").addEventListener("change", ({ target }) => {
  remember("marking-view", { hidesNames: target.checked });
  reporting(() => (location.hash.startsWith("#/scripts?") ? go("#") : visit()));
});
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  byId("main").focus();
});
addEventListener("hashchange", () => reporting(visit));
addEventListener("focus", refresh);
addEventListener("beforeunload", (event) => outbox.waiting.size && event.preventDefault());
const started = reporting(visit);
