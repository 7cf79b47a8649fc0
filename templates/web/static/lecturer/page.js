// The lecturer's page. The server makes each view, and a control says in its data- attributes what it is for:
// `at` a key of the exam file, `class` a setting of the class, `query` a part of the address,
// `do` an action, `upload` a kind of file, and `download` what to fetch.
import { all } from "../common.js";
import { download, post, takeToken } from "./server.js";
import { inTurn, page, refuse, show, tell, TYPED, typedIn, unsaved, view } from "./view.js";

const TYPING_MILLISECONDS = 700;
const SEARCH_MILLISECONDS = 200;
const [undoButton, status] = ["undo", "status"].map((id) => document.getElementById(id));

const [timers, sending] = [new Map(), new Map()];
// Changes that wait their turn, each with the version of the file that it was made on.
const waiting = new Set();
const undoable = [];
// The buttons whose work is under way.
const acting = new Set();

const pathFor = (action, exam = page.exam) => (exam ? `exam/${encodeURIComponent(exam)}/${action}` : action);

function valueOf(control) {
  if (!control.matches("fieldset")) return control.type === "checkbox" && !control.checked ? "" : control.value;
  const [boxes, ticked] = [all("input", control), all("input:checked", control)];
  return control.dataset.all && ticked.length === boxes.length ? control.dataset.all : ticked.map((box) => box.value).join(" ");
}

async function refresh() {
  const added = await show();
  const last = undoable.at(-1);
  undoButton.hidden = !/^\/exam\/.*\/(questions|bank|cover)$/.test(page.path);
  undoButton.ariaDisabled = String(!(last?.exam === page.exam && last.after === page.version));
  return added;
}

// One box's changes in a row are undone together.
function noteChange(change, { before, after }, control) {
  if (!after || before === after) return;
  const last = undoable.at(-1);
  if (last?.control === control && last.after === before && control.matches(TYPED)) last.after = after;
  else undoable.push({ exam: change.exam, path: change.path, before, after, control });
  if (before !== change.version) return;
  // What was typed before a move or a removal was shown still names the old places, so it must not follow.
  const follows = (other) => !change.isAction || other.isAction;
  for (const other of [...waiting, page].filter(follows)) if (other.version === before) other.version = after;
}

// `send` is given the exam and the version. Whatever is refused is said beside `control`.
function perform(control, send, { says = "Saved", isAction = false, then } = {}) {
  const change = { ...page, isAction };
  waiting.add(change);
  if (isAction) acting.add(control);
  view.classList.toggle("acting", acting.size > 0);
  status.textContent = "Saving…";
  return inTurn(async () => {
    try {
      const reply = await send(change);
      if (control !== undoButton) noteChange(change, reply, control);
      refuse(control, "");
      tell("");
      if (reply.go && reply.go !== location.hash) return void (location.hash = reply.go);
      const added = await refresh().catch((error) => tell(error.message) ?? []);
      status.textContent = says;
      then?.(added, reply);
    } catch (error) {
      status.textContent = "Not saved";
      if (error.status !== 409) return refuse(control, error.message);
      tell(error.message, typedIn(control));
      unsaved.delete(control);
      page.typing = null;
      await refresh();
    } finally {
      waiting.delete(change);
      acting.delete(control);
      view.classList.toggle("acting", acting.size > 0);
    }
  });
}

function save(control) {
  clearTimeout(timers.get(control));
  timers.delete(control);
  const [value, { at, class: name, who }] = [valueOf(control), control.dataset];
  if (sending.get(control) === value) return;
  sending.set(control, value);
  const send = async ({ exam, version }) => {
    const reply = await post(pathFor(at ? "set" : "class", exam), at ? { version, at: JSON.parse(at), value } : { name, value, who });
    if (valueOf(control) === value) unsaved.delete(control);
    return reply;
  };
  perform(control, send).then(() => sending.get(control) === value && sending.delete(control));
}

// Points and options are known by their places, so a refused value must not stay while they shift.
function dropRefusedEntries() {
  for (const box of all(".entry [aria-invalid]", view)) {
    refuse(box, "");
    unsaved.delete(box);
  }
}

function act(control, entered = {}) {
  const { do: action, says = "", focusNew } = control.dataset;
  const fixed = JSON.parse(control.dataset.with ?? "{}");
  // An action that names a place would land on whatever the last one has moved there.
  if (acting.has(control) || (acting.size && fixed.at?.length) || control.ariaDisabled === "true") return;
  [...timers.keys()].forEach(save);
  const isOnFile = ["add", "arrange", "build", "export"].includes(action);
  const send = async ({ exam, version }) => {
    const reply = await post(pathFor(action, exam), { ...fixed, ...entered, ...(isOnFile && { version }) });
    if (action === "arrange") dropRefusedEntries();
    return reply;
  };
  const then = (added) => {
    if (focusNew) added.flatMap((node) => all(focusNew, node))[0]?.focus();
  };
  perform(control, send, { says, isAction: true, then });
}

function upload(input, file) {
  if (!file) return;
  const { upload: kind, build = "", into } = input.dataset;
  const send = ({ exam, version }) => post(pathFor(`upload/${kind}?${new URLSearchParams({ file: file.name, version, build })}`, exam), file);
  const then = (_, { picture }) => picture && mention(document.getElementById(into), picture);
  perform(input, send, { says: `Added ${file.name}`, isAction: true, then });
  input.value = "";
}

function mention(box, picture) {
  const about = "Say what the picture shows";
  box.value = `${box.value.trimEnd()}\n\n![${about}](${picture})`.trimStart();
  box.focus();
  box.setSelectionRange(box.value.lastIndexOf(about), box.value.lastIndexOf(about) + about.length);
  page.typing = box;
  unsaved.add(box);
  save(box);
}

function ask(control) {
  const [path, query] = location.hash.split("?");
  const asked = new URLSearchParams(query);
  asked.set(control.dataset.query, control.value);
  for (const name of control.dataset.clears?.split(" ") ?? []) asked.delete(name);
  history.replaceState(null, "", `${path}?${asked}`);
  const wanted = location.hash;
  inTurn(() => wanted === location.hash && refresh());
}

view.addEventListener("input", ({ target }) => {
  const control = target.closest("[data-at], [data-class]");
  if (target.matches(TYPED)) page.typing = target;
  if (target.matches("[data-query]")) {
    clearTimeout(target.timer);
    target.timer = setTimeout(() => ask(target), target.matches(TYPED) ? SEARCH_MILLISECONDS : 0);
  }
  if (!control) return;
  unsaved.add(control);
  clearTimeout(timers.get(control));
  timers.set(control, setTimeout(() => save(control), TYPING_MILLISECONDS));
});
view.addEventListener("change", ({ target }) => {
  const control = target.closest("[data-at], [data-class]");
  if (target.dataset.upload) upload(target, target.files[0]);
  else if (unsaved.has(control)) save(control);
});
// What was refused is tried again, and what was saved while it was being typed is now shown as the file has it.
view.addEventListener("focusout", ({ target }) => {
  if (unsaved.has(target)) save(target);
  else if (target === page.typing && target.dataset.at) inTurn(refresh);
  page.typing = null;
});
view.addEventListener("click", async ({ target, detail: clicks }) => {
  const button = target.closest("button");
  if (clicks > 1 && button?.dataset.key === "remove") return;
  if (button?.dataset.do) act(button);
  else if (button?.dataset.query) ask(button);
  else if (button?.dataset.download) {
    refuse(button, "");
    await download(pathFor(`download?${button.dataset.download}`)).catch((error) => refuse(button, error.message));
  }
});
view.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target.dataset.do) act(event.target, Object.fromEntries(new FormData(event.target, event.submitter)));
});

// A file that is dropped anywhere goes to the view's drop area. The browser would open it in place of the page.
for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    const area = view.querySelector(".drop");
    area?.classList.toggle("over", type === "dragover");
    if (area && type === "drop") upload(area.querySelector("input"), event.dataTransfer.files[0]);
  });
}

undoButton.addEventListener("click", () => {
  if (acting.size || undoButton.ariaDisabled === "true") return;
  const send = async ({ exam, version }) => {
    const reply = await post(pathFor("undo", exam), { version, to: undoable.at(-1).before });
    const { path } = undoable.pop();
    return path === page.path ? reply : { go: `#${path.replace(/bank$/, "questions")}` };
  };
  perform(undoButton, send, { says: "Undone", isAction: true });
});
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  document.getElementById("main").focus();
});

function visit() {
  [...timers.keys()].forEach(save);
  inTurn(async () => {
    tell("");
    status.textContent = "";
    await takeToken().catch((error) => tell(error.message));
    await refresh();
  });
}

addEventListener("hashchange", visit);
// Another program may have changed the file while this tab was behind it.
addEventListener("focus", () => inTurn(() => waiting.size || unsaved.size || refresh()));
addEventListener("beforeunload", (event) => (unsaved.size || waiting.size) && event.preventDefault());
visit();
