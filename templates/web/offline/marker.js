// Marks one question in the browser, as generator/marking/marker.py does. tests/export/site holds the two together.
//
// Some things cannot be worked out here: see carrying.js and band.js. So a question is marked three times, with a
// `leeway` that settles every doubt against the student (-1), by the best guess (0), and for the student (1).
// The best guess stands, and a mark on which the three differ `isUncertain`.
import { evaluated } from "./carrying.js";
import { cells, isClose } from "./numbers.js";
import { markPart } from "./part_rules.js";
import { isRight, judged, whyImpossible } from "./rules.js";
import { meantFormula, Unreadable } from "./typed_formulas.js";
import { meantNumber } from "./typed_numbers.js";
import { Working } from "./working.js";

function byId(steps, kind) {
  const grouped = new Map();
  for (const step of steps) {
    for (const way of step[kind]) grouped.set(way.id, { ...grouped.get(way.id), [step.name]: Object.assign(way, { at: step.name }) });
  }
  return grouped;
}

// Links up what generator/export/site/marking_data.py wrote.
export function prepared(data) {
  const { steps, values } = data;
  for (const step of steps) {
    step.value = values[step.name];
    const label = (cell) => (Array.isArray(step.value) ? `${step.name}[${cell + 1}]` : step.name);
    step.entries = cells(step.value).map((_, cell) => ({ step, name: step.name, cell, label: label(cell), outOf: step.outOf?.[cell] ?? 0 }));
    // A formula that does not give the key's value here is not to be trusted with a student's.
    const again = step.formula && cells(evaluated(step.formula, values));
    if (again && !cells(step.value).every((cell, index) => isClose(cell, again[index], 1e-7) || (!cell && Math.abs(again[index]) < 1e-12))) {
      step.rows = [{ inputs: step.inputs.flatMap((name) => values[name]), reach: [], value: step.value }];
    }
  }
  return { ...data, named: Object.fromEntries(steps.map((step) => [step.name, step])), mistakes: byId(steps, "mistakes"), routes: byId(steps, "routes") };
}

// A value to judge, a mark that needs no judging, or nothing for a blank.
function read(question, entry, text) {
  const { step, cell } = entry;
  if (step.letters) return step.letters[text] && { entry, ...step.letters[text] };
  if (step.isChoice) return text && { value: text, hasUnit: true };
  if (text.trim().toLowerCase() === "none") return { entry, marks: 0, verdict: "blank" };
  if (/^[\s\-–—−_]*$/.test(text)) return null;
  try {
    return step.expression ? meantFormula(text, step.expression, question.leeway) : meantNumber(text, step, cells(step.value)[cell], question);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { entry, marks: 0, verdict: "unreadable", reason: error.message };
  }
}

// A fraction is taken for a percentage, unless only the number as it was typed has an explanation.
function likelierReading(answer) {
  const mark = judged(answer);
  if (answer.asTyped === undefined || isRight(mark)) return [answer.value, mark];
  const other = judged({ ...answer, value: answer.asTyped });
  const isLiteral = whyImpossible(answer) || other.made || answer.asWritten.leadsTo(answer.step, answer.cell, answer.asTyped);
  return isLiteral ? [answer.asTyped, other] : [answer.value, mark];
}

// Goes through the steps in order. The cells of a column are all judged on the working before that step.
function judge(question, meant, marks) {
  const entered = (step) => step.entries.filter((entry) => meant.has(entry));
  const steps = question.steps.filter((step) => entered(step).length);
  const later = new Map(steps.map((step) => [step.name, new Map(entered(step).map((entry) => [entry.cell, meant.get(entry).value]))]));
  const earlier = [];
  let [working, asWritten, readings] = Array(3).fill(new Working(question));
  let made = {};
  for (const step of steps) {
    const column = later.get(step.name);
    for (const entry of entered(step)) {
      const [value, mark] = likelierReading({ ...meant.get(entry), entry, step, cell: entry.cell, working, asWritten, readings, earlier, later });
      column.set(entry.cell, meant.get(entry).goesOnAs ?? value);
      const isGuess = !isRight(mark) && working.isGuess(step) && !whyImpossible({ working, step, cell: entry.cell, value });
      marks.set(entry, { ...mark, isGuess, namesData: meant.get(entry).namesData });
      made = { ...mark.made, ...made };
    }
    later.delete(step.name);
    earlier.push(...entered(step).map((entry) => marks.get(entry)));
    const those = (keeps) => new Map([...column].filter(([cell]) => keeps(marks.get(step.entries[cell]))));
    const credible = those((mark) => !mark.isVoid);
    const isSame = asWritten === working && credible.size === column.size;
    working = working.supposing(made).withWritten(step.name, credible);
    asWritten = isSame ? working : asWritten.supposing(made).withWritten(step.name, column);
    const isHeld = (mark) => !mark.isVoid && (step.isReading ? mark.verdict !== "unreadable" : mark.verdict === "correct");
    if (step.fromReadings && !step.words) readings = readings.withWritten(step.name, those(isHeld));
  }
  if (earlier.every((mark) => mark.verdict === "correct")) return { values: question.values, made, isVoid: () => false };
  return { values: asWritten.values(), made, isVoid: working.voidCells(asWritten) };
}

function markOnce(question, answers) {
  const entries = question.steps.filter((step) => step.outOf).flatMap((step) => step.entries);
  const [meant, marks] = [new Map(), new Map()];
  for (const entry of entries.filter(({ label }) => Object.hasOwn(answers, label))) {
    const found = read(question, entry, answers[entry.label]);
    if (found) (found.verdict ? marks : meant).set(entry, found);
  }
  // A wrong option counts as its values, for later parts' sake.
  for (const [name, cell, value] of meant.size ? [...marks.values()].flatMap((mark) => mark.values ?? []) : []) {
    meant.set(question.named[name].entries[cell], { value, hasUnit: true });
  }
  const outcome = judge(question, meant, marks);
  for (const part of question.parts.filter((one) => !one.isChoice)) markPart(question, part, marks, outcome);
  return entries.map((entry) => marks.get(entry) ?? { entry, marks: 0, verdict: "blank" });
}

// A mark for each cell of each step that the paper asks for. `answers` are by label.
export function markQuestion(question, answers) {
  const [best, ...others] = [0, -1, 1].map((leeway) => markOnce({ ...question, leeway }, answers));
  const agree = (a, b) => isClose(a.marks, b.marks) && ((a.implied && b.implied) || (a.verdict === b.verdict && a.mistake?.id === b.mistake?.id));
  return best.map((mark, index) => ({ ...mark, isUncertain: others.some((marks) => marks[index].isGuess || !agree(mark, marks[index])) }));
}
