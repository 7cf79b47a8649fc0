// How far honest rounding and reading can move a value of a student's own working. As in generator/variant/spread.py.
//
// That also allows for rounding along other routes, for a jump between cases, and for what goes through Python.
// Here those leave the band in doubt, so it is narrower or wider by the question's `leeway`.
import { carried, isWritten } from "./carrying.js";
import { asStudentRounds, cells, decimalsOf, isClose, isShortFor, lastPlaceError, readingTolerance, roundedUp } from "./numbers.js";

const SAFETY = 1.05;
// A change of this many times the size shows whether a formula is smooth.
const PROBE = 3;

// A student who writes 0.33 may go on with that, or with the 0.3333 that is in the calculator.
function slack(step, index, answer) {
  const right = cells(step.value)[index];
  if (step.kind === "exact" || isClose(answer, right)) return 0;
  const error = Math.abs(asStudentRounds(step, answer) - answer);
  const least = error > 1e-9 * Math.abs(answer) ? error : lastPlaceError(step, answer);
  if (!isShortFor(answer, answer)) return least;
  const isCutShort = Math.abs(answer - right) < Math.min(10 ** -decimalsOf(answer), 0.05 * Math.abs(right));
  return Math.max(least, isCutShort && !step.isReading ? Math.abs(answer - right) : 0.01 * Math.abs(answer));
}

// Where what it inherits leaves the written digits in doubt, it is the largest error that rounding can make.
function roundingError(step, cell, inherited) {
  if (step.kind === "exact") return 0;
  const [low, high] = [cell - inherited, cell + inherited].map((end) => asStudentRounds(step, end));
  return low === high ? low - cell : lastPlaceError(step, cell);
}

// The step, after all that can move it. Nothing reaches it through a step that is written down in full.
function sourcesOf({ question, written, ways }, step) {
  const names = new Set([step.name]);
  for (const other of question.steps.toReversed()) {
    if (other !== step && (!names.has(other.name) || isWritten(other, written))) continue;
    for (const way of [ways[other.name] ?? other, ...other.routes]) way.inputs.forEach((name) => names.add(name));
  }
  return question.steps.filter(({ name }) => names.has(name));
}

function effectsOn(working, step) {
  const scope = working.values(step);
  const written = { ...working.written, [step.name]: undefined };
  const steps = sourcesOf(working, step).filter(({ name }) => scope[name] !== undefined);
  const open = steps.filter((one) => !isWritten(one, written));
  const numeric = steps.filter((one) => !one.words);
  const effects = Object.fromEntries(numeric.map(({ name }) => [name, cells(scope[name]).map(() => ({ rounding: 0, reading: 0, below: 0, above: 0 }))]));
  let isRough = false;

  // Adds to each later cell what moving this one, by each of these amounts in turn, does to it.
  function move(source, index, amounts, add) {
    const later = open.filter((one) => steps.indexOf(one) > steps.indexOf(source));
    const moved = (by) => (Array.isArray(scope[source.name]) ? scope[source.name].with(index, scope[source.name][index] + by) : scope[source.name] + by);
    const outcomes = [...amounts, PROBE * amounts[0], -PROBE * amounts[0]].map((by) => carried({ ...scope, [source.name]: moved(by) }, later, working.ways, written));
    for (const { name } of later.filter((one) => !one.words)) {
      for (const [cell, value] of cells(scope[name]).entries()) {
        const shifts = outcomes.map((outcome) => cells(outcome[name])[cell] - value || 0);
        const probes = shifts.splice(-2).map(Math.abs);
        add(effects[name][cell], shifts);
        const first = Math.abs(shifts[0]);
        if (name === step.name && probes.some((probe) => Math.abs(probe - PROBE * first) > PROBE * first * 0.8 + 1e-4 * Math.abs(value))) isRough = true;
      }
    }
  }

  for (const source of numeric.filter((one) => one !== step)) {
    for (const [index, cell] of cells(scope[source.name]).entries()) {
      const { rounding, reading, below, above } = effects[source.name][index];
      const [tolerance, isEntered] = [readingTolerance(source, cell), written[source.name]?.has(index)];
      const error = isEntered ? slack(source, index, cell) : roundingError(source, cell, rounding + Math.sqrt(reading) + Math.max(below, above) + tolerance);
      if (error) move(source, index, [error], (effect, [shift]) => (effect.rounding += Math.abs(shift)));
      if (isEntered) continue;
      if (tolerance) move(source, index, [-tolerance, tolerance], (effect, shifts) => (effect.reading += Math.max(...shifts.map(Math.abs)) ** 2));
      if (source.roundUp) move(source, index, [roundedUp(cell, source.roundUp) - cell], (effect, [shift]) => (effect[shift < 0 ? "below" : "above"] += Math.abs(shift)));
    }
  }
  const looksUp = (way) => way.rows && way.inputs.length;
  const isPartial = open.some((one) => one.routes.length || looksUp(working.ways[one.name] ?? one));
  return { own: effects[step.name], isRough, isPartial };
}

// How far the key's range reaches, for a value of this size.
export function keyReach(step, index, value) {
  const [right, [low, high]] = [cells(step.value)[index], step.ranges[index]];
  return Math.max(high - right, right - low) * (right ? Math.max(1, Math.abs(value / right)) : 1);
}

// The lowest and the highest value that honest work may give.
export function band(working, step, index) {
  const { own, isRough, isPartial } = working.remembered(`effects ${step.name}`, () => effectsOn(working, step));
  const [cell, { leeway }] = [working.expected(step, index), working.question];
  const { rounding, reading, below, above } = isRough && leeway < 0 ? { rounding: 0, reading: 0, below: 0, above: 0 } : own[index];
  const read = Math.sqrt(reading + readingTolerance(step, cell) ** 2);
  let width = Math.hypot(SAFETY * (rounding + lastPlaceError(step, cell)), read);
  if (leeway > 0 && isRough) width = Math.max(PROBE * width, Math.abs(cell) / 2);
  if (leeway > 0 && isPartial) width += keyReach(step, index, cell);
  const roundedOff = step.roundUp ? roundedUp(cell + above + Math.hypot(SAFETY * rounding, read), step.roundUp) : cell;
  return [cell - below - width, Math.max(cell + above + Math.max(width, step.roundUp ? 0.01 * Math.abs(cell) : 0), roundedOff)];
}
