// What all the views share: the server, the outbox, and moving between them.
import { ask, recall, remember } from "../common.js";
import { Outbox } from "./outbox.js";

// The lecturer's page serves each build under a prefix.
const BASE = location.pathname.replace(/\/$/, "");
const TAB = randomId();

export const byId = (id) => document.getElementById(id);
export const view = byId("view");
// page.js fills these in.
export const hooks = { visit() {}, shownCode: () => "", saved() {}, changed() {} };

let ownToken = "";

export function randomId() {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((number) => number.toString(36)).join("");
}

// The stored token comes first: after a restart, opening the new address in any tab mends all the others.
const headers = () => ({
  Authorization: `Bearer ${recall("marking").token ?? ownToken}`,
  "X-Tab": TAB,
  "X-Names": byId("hide-names").checked ? "hidden" : "shown",
});

export const api = (path, body) => ask(`${BASE}/${path}`, body, headers());

// For bytes, in either direction.
export async function transfer(path, body) {
  const response = await fetch(`${BASE}/${path}`, { method: body ? "POST" : "GET", headers: headers(), body }).catch(() => {
    throw new Error("The server does not answer. Is geoexam still running?");
  });
  if (response.ok) return response.blob();
  throw new Error((await response.json().catch(() => null))?.error ?? "The server refused the request.");
}

export async function useToken(token) {
  // An old or made-up address must not replace a token that works.
  await ask(`${BASE}/token`, undefined, { Authorization: `Bearer ${token}` });
  remember("marking", { token });
  ownToken = recall("marking").token === token ? "" : token;
  outbox.flushIn(0);
}

export const outbox = new Outbox(
  async (edits) => {
    const shown = hooks.shownCode();
    return { shown, ...(await api("entries", { edits, shown })) };
  },
  (reply) => hooks.saved(reply),
  () => hooks.changed(),
);

// Shows an address afresh, even if it is the present one.
export function go(hash) {
  if (hash !== location.hash) history.pushState(null, "", hash || "#");
  return hooks.visit();
}

// Keys do nothing meanwhile, so that nobody confirms a screen that they have not seen.
let busy = 0;
export const isBusy = () => busy > 0;

export async function reporting(action) {
  view.setAttribute("aria-busy", ++busy > 0);
  byId("refusal").textContent = "";
  try {
    await action();
  } catch (error) {
    byId("refusal").textContent = error.message;
    scrollTo(0, 0);
  }
  view.setAttribute("aria-busy", --busy > 0);
}

// As after Tab, typing replaces what the box holds. Added to it, 15.8 and 16 would be saved as 15.816.
export function goTo(control, options) {
  control?.focus(options);
  control?.select?.();
}

export const leaveBox = () => byId("main").focus({ preventScroll: true });

export const taskNumber = () => view.querySelector("[data-task]")?.dataset.task ?? 0;

// `after` is a paper's code, or * to pass over the rest of this task.
export async function nextUnmarked(after = "") {
  await outbox.flush();
  const found = await api(`unmarked?${new URLSearchParams({ task: taskNumber(), after })}`);
  await go(found.task ? `#/task?${new URLSearchParams(found)}` : "#/questions");
}

const undoable = [];

// `edits` take back what one key did.
export function canUndo(edits, hash = location.hash) {
  if (edits.length) undoable.push({ edits, hash });
}

export async function undo() {
  if (!undoable.length) throw new Error("There is nothing to undo.");
  const { edits, hash } = undoable.pop();
  await outbox.flush();
  for (const edit of edits) outbox.put(edit);
  await outbox.flush();
  await go(hash);
}
