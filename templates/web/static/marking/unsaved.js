// The lines at the foot of the page that say what is not saved, and why.
import { element } from "../common.js";
import { byId, outbox } from "./session.js";

export function showLines(holder, lines) {
  // Rewriting an unchanged alert would have it read out again.
  if (lines.map((line) => line.textContent).join("") !== holder.textContent) holder.replaceChildren(...lines);
}

function problemLine(edit, refresh) {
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

// `refresh` shows what the server holds, once an entry has been given up.
export function showUnsaved(refresh) {
  const waiting = [...outbox.waiting.values()];
  const lines = waiting.filter((edit) => edit.problem).map((edit) => problemLine(edit, refresh));
  const stuck = outbox.outage ? waiting.length - lines.length : 0;
  if (stuck) {
    const count = stuck === 1 ? "1 entry" : `${stuck} entries`;
    lines.push(element("p", {}, `Not saved: ${count}. ${outbox.outage} Keep this tab open: it keeps trying.`));
  }
  showLines(byId("unsaved"), lines);
}
