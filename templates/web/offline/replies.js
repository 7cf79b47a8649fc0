// Answers a question's page in place of the server. As in generator/practice/replies.py and feedback.py.
import { element, marksText, sum } from "../static/common.js";
import { markQuestion } from "./marker.js";
import { isWhereMade } from "./part_rules.js";

const NOT_CHECKED = "This page cannot tell whether that follows from your earlier values. Put those right, or compare with the worked solution.";
const UNCERTAIN = "This page cannot follow all of your working here, so this mark may differ from an examiner's.";

// An answer that may yet be right is never called wrong.
const verdictOf = (mark) => (mark.isUncertain && mark.verdict === "wrong" ? "unchecked" : mark.verdict);

function wording(mark, { words, reasons }) {
  if (verdictOf(mark) === "unchecked") return { word: "Not checked", said: "", reason: NOT_CHECKED };
  const reason = [mark.reason, mark.needsUnit && reasons.say_the_unit, mark.isUncertain && UNCERTAIN].filter(Boolean).join(" ");
  const isEarlier = mark.mistake && !isWhereMade(mark);
  const word = mark.needsUnit ? "Not marked yet" : isEarlier ? `${mark.isVoid ? "Comes" : "Follows"} from a mistake in an earlier step` : words[mark.verdict];
  return { word, said: mark.mistake?.said ?? "", reason };
}

// A column's cells with the same outcome share a line.
function note(column, question) {
  if (column[0].note) return column[0].note;
  const alike = new Map();
  for (const mark of column) {
    const key = JSON.stringify([mark.verdict, wording(mark, question)]);
    alike.set(key, [...(alike.get(key) ?? []), mark]);
  }
  return [...alike.values()].filter(([mark]) => mark.verdict !== "blank").map((marks) => {
    const [{ word, said, reason }, verdict] = [wording(marks[0], question), verdictOf(marks[0])];
    const which = alike.size > 1 ? `Value${marks.length > 1 ? "s" : ""} ${marks.map((mark) => mark.entry.cell + 1).join(", ")}: ${word.toLowerCase()}` : word;
    const outOf = sum(marks.map((mark) => mark.entry.outOf));
    const earned = outOf && !["unreadable", "unchecked"].includes(verdict) ? ` (${marksText(sum(marks.map((mark) => mark.marks)))} of ${marksText(outOf)})` : "";
    const line = element("p", { className: "verdict", innerHTML: ` ${said} ` }, reason);
    line.prepend(element("strong", {}, `${which}${earned}.`));
    line.dataset.verdict = verdict;
    return line.outerHTML;
  }).join("");
}

function check(question, { answers }) {
  const marks = markQuestion(question, answers);
  const sent = marks.filter((mark) => Object.hasOwn(answers, mark.entry.label));
  const of = (part) => marks.filter((mark) => part.steps.includes(mark.entry.name));
  const ticked = (part) => Object.entries(part.ticked).map(([name, outOf]) => Math.min(Number(answers[name] ?? 0), outOf));
  const having = (test) => question.parts.filter((part) => of(part).some(test)).map((part) => part.id);
  const names = new Set(sent.map((mark) => mark.entry.name));
  return {
    parts: Object.fromEntries(question.parts.map((part) => [part.id, { marks: sum([...of(part).map((mark) => mark.marks), ...ticked(part)]) }])),
    working_wanted: having((mark) => mark.isWanted),
    uncertain: having((mark) => mark.isUncertain),
    verdicts: Object.fromEntries(sent.map((mark) => [mark.entry.label, verdictOf(mark)])),
    notes: Object.fromEntries([...names].map((name) => [name, note(sent.filter((mark) => mark.entry.name === name), question)])),
  };
}

// A line has the student's results put in once all of those that it needs are right, or were shown.
function substitution(question, { answers, revealed }, { title, lines, waiting }) {
  const marks = markQuestion(question, answers);
  const isShown = (name) => question.parts.some((part) => revealed.includes(part.id) && part.steps.includes(name));
  const isKnown = (name) => isShown(name) || marks.every((mark) => mark.entry.name !== name || (mark.verdict === "correct" && !mark.implied));
  const isReady = (line) => line.needs.every(isKnown);
  return { title, html: lines.map((line) => (isReady(line) ? line.after : line.before)).join("") + (lines.every(isReady) ? "" : waiting) };
}

// `help` fetches the hints and solutions, which come in a file of their own.
export async function reply(question, help, path, attempt) {
  if (path === "check") return check(question, attempt);
  const found = (await help())[path];
  return found.lines ? substitution(question, attempt, found) : found;
}
