// Shows the view that the address names, and what the script has to say beside a control.
import { all, element } from "../common.js";
import { overlay } from "./overlay.js";
import { get } from "./server.js";

const POLL_MILLISECONDS = 600;
export const TYPED = "textarea, input:not([type=checkbox], [type=radio], [type=file])";
export const view = document.getElementById("view");
const notice = document.getElementById("notice");

// Controls whose value the server does not have yet.
export const unsaved = new Set();
// `typing` is the box that is being typed in: tidying its text would move the caret.
export const page = { path: "", exam: "", version: "", typing: null };

let queue = Promise.resolve();
let poll;

// Requests take turns, so that each starts from what the last one left.
export function inTurn(work) {
  queue = queue.then(work).catch((error) => tell(error.message));
  return queue;
}

// Text that could not be saved stays on show, to be copied, until it is dismissed.
export function tell(message, typed = "") {
  for (const passing of all(".passing", notice)) passing.remove();
  if (!message) return;
  const said = element("div", { className: typed ? "" : "passing" }, element("p", {}, message));
  const dismiss = element("button", { type: "button", className: "link", onclick: () => said.remove() }, "Dismiss");
  if (typed) said.append(element("p", { className: "said" }, `You had typed: ${typed}`), dismiss);
  notice.append(said);
}

export const typedIn = (control) => (control.matches(TYPED) ? control.value : "");

function tellWhatIsUnsaved() {
  for (const control of unsaved) {
    const reason = document.getElementById(control.getAttribute("aria-errormessage"))?.textContent ?? "";
    tell(`“${control.ariaLabel ?? control.labels?.[0].textContent ?? "A change"}” was not saved. ${reason}`, typedIn(control));
  }
}

export function refuse(control, message) {
  const holder = control.closest(".field, form, .slot") ?? control.parentNode;
  holder.querySelector(":scope > .refusal")?.remove();
  for (const name of ["aria-invalid", "aria-errormessage"]) control.removeAttribute(name);
  if (!message) return;
  if (!control.isConnected) return tell(message);
  const id = `refusal-${crypto.randomUUID()}`;
  holder.append(element("p", { id, className: "refusal", role: "alert" }, message));
  if (!control.matches("input, select, textarea")) return;
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-errormessage", id);
}

// A form keeps what was typed in it until it is sent.
const follows = (control) =>
  !control.closest("form[data-do]") && control !== page.typing && !unsaved.has(control.closest("[data-at], [data-class]"));

// Returns the elements that are new.
export async function show() {
  clearTimeout(poll);
  const address = location.hash.startsWith("#/") ? location.hash.slice(1) : "/";
  const [path] = address.split("?");
  const fresh = element("template", {});
  try {
    fresh.innerHTML = (await get(`view${address}`)).html;
  } catch (error) {
    if (path === page.path) throw error;
    const home = element("a", { href: "#/", className: "button" }, "All exams");
    const said = element("p", { className: "lead said" }, error.message);
    fresh.content.append(element("div", { className: "opening" }, element("h1", {}, "This cannot be opened"), said, home));
  }
  const [focused, isMove, isFirst] = [document.activeElement, path !== page.path, !page.path];
  if (isMove) {
    tellWhatIsUnsaved();
    view.replaceChildren();
  }
  const added = overlay(view, fresh.content, follows);
  const { exam = "", version = "", title = "geoexam" } = view.firstElementChild.dataset;
  Object.assign(page, { path, exam, version });
  document.title = title;
  for (const control of unsaved) if (!control.isConnected) unsaved.delete(control);
  if (isMove) scrollTo(0, 0);
  if (focused.isConnected && !isMove) focused.focus({ preventScroll: focused === document.activeElement });
  else if (!isFirst) (view.querySelector(isMove ? "[data-start]" : "[data-outcome]") ?? view.closest("main")).focus({ preventScroll: true });
  all("[data-load]", view).forEach(load);
  if (view.querySelector("[data-poll]")) poll = setTimeout(() => inTurn(show), POLL_MILLISECONDS);
  return added;
}

// A sample takes a moment to make, so each holder asks for one at a time and skips those that are no longer wanted.
async function load(holder) {
  const wanted = holder.dataset.load;
  if (holder.ariaBusy || holder.dataset.loaded === wanted) return;
  holder.ariaBusy = "true";
  try {
    holder.innerHTML = (await get(wanted)).html;
  } catch (error) {
    holder.replaceChildren(element("p", { className: "empty said" }, error.message));
  }
  holder.dataset.loaded = wanted;
  holder.ariaBusy = null;
  if (holder.isConnected) load(holder);
}
