// What the exported formulas are made of, besides arithmetic. A value that does not exist is NaN, or throws.
import { sum } from "../static/common.js";
import { cells, isClose, isWord, roundFigures } from "./numbers.js";

const cellOf = (value, cell) => (Array.isArray(value) ? value[cell] : value);

function each(apply, ...values) {
  const lengths = new Set(values.filter(Array.isArray).map((column) => column.length));
  if (lengths.size > 1) throw new RangeError("The columns differ in length.");
  if (!lengths.size) return apply(...values);
  return Array.from({ length: [...lengths][0] }, (_, cell) => apply(...values.map((value) => cellOf(value, cell))));
}

const exists = (cell) => isWord(cell) || typeof cell === "boolean" || Number.isFinite(cell);
// So that 22.1 - 15.1 is neither above nor below 7, and 0.3 - 0.1 - 0.2 neither above nor below 0.
const equal = (a, b) => isClose(a, b, 1e-10) || (a * b === 0 && Math.abs(a - b) < 1e-14);
const less = (a, b) => a < b && !equal(a, b);
const compared = (test) => (...sides) => each((a, b) => (exists(a) && exists(b) ? test(a, b) : NaN), ...sides);
const joined = (settles) => (...parts) => each((a, b) => (a === !settles ? b : a), ...parts);

// `branches` ends with the one that has no condition.
function cases(conditions, branches, isColumn) {
  let taken = -1;
  for (const [index, outcome] of conditions.entries()) {
    taken = each((earlier, holds) => (earlier !== -1 ? earlier : holds === false ? -1 : holds ? index : NaN), taken, outcome());
    if (!cells(taken).includes(-1)) break;
  }
  if (cells(taken).some(Number.isNaN)) return NaN;
  if (!Array.isArray(taken)) return branches.at(taken)();
  const value = branches.at(taken[0])();
  if (new Set(taken).size > 1) return isWord(value) ? NaN : taken.map((index, cell) => cellOf(branches.at(index)(), cell));
  const spreads = !Array.isArray(value) && !isWord(value) && (isColumn || branches.some((branch) => Array.isArray(branch())));
  return spreads ? taken.map(() => value) : value;
}

function lastThatHolds(holds, inside, outside) {
  for (let middle, halvings = 0; halvings < 100 && ![inside, outside].includes((middle = (inside + outside) / 2)); halvings++) {
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

// They crowd towards each limit, as a permeability may be 1e-10 and a modulus 1e7.
function trialValues(low, high) {
  const span = high - low;
  const start = [low, high, 0].find(Number.isFinite);
  const distances = Array.from({ length: 151 }, (_, k) => (Number.isFinite(span) ? span * 10 ** (-k / 12) : 10 ** (k / 6 - 13)));
  const even = Array.from({ length: 61 }, (_, k) => low + (span * k) / 60);
  const trials = [start, ...even, ...distances.flatMap((x) => [start - x, start + x, high - x])];
  return [...new Set(trials)].filter((x) => Number.isFinite(x) && low <= x && x <= high).sort((a, b) => a - b);
}

// A search can miss a root that lies beside a pole or another root, so the rearranged formulas offer `candidates`.
function onlyRoot(difference, candidates, low, high, excluded) {
  const hasValue = (x) => Number.isFinite(difference(x));
  const trials = trialValues(low, high).flatMap((x, index, all) => {
    const before = all[index - 1] ?? x;
    if (hasValue(x)) return hasValue(before) ? [x] : [lastThatHolds(hasValue, x, before), x];
    return hasValue(before) ? [lastThatHolds(hasValue, before, x)] : [];
  });
  const isRoot = (x) => [-1e-6, 1e-6].some((shift) => Math.abs(difference(x)) < 1e-3 * Math.abs(difference(x + shift * (x || 1))));
  // Rounding error may take a candidate just past a limit.
  const offered = candidates.map((x) => [low, high].find((limit) => isClose(x, limit)) ?? x).filter((x) => low <= x && x <= high);
  const roots = [...offered.filter(isRoot), ...trials.filter((x) => difference(x) === 0)];
  for (const [index, b] of trials.slice(1).entries()) {
    const [a, atA, atB] = [trials[index], difference(trials[index]), difference(b)];
    if (!(atA * atB < 0)) continue;
    const x = lastThatHolds((trial) => difference(trial) / atA > 0, a, b);
    // A pole or a jump changes the sign too.
    if (Math.abs(difference(x)) < 1e-3 * Math.max(Math.abs(atA), Math.abs(atB))) roots.push(x);
  }
  const allowed = roots.filter((x) => !excluded.some((limit) => isClose(x, limit, 1e-6)));
  return allowed.every((x) => isClose(x, allowed[0], 1e-6)) ? (allowed[0] ?? NaN) : NaN;
}

// Solves for each cell of a formula that has an unknown in it.
function byCells(formula, solve) {
  const shape = formula(1);
  const solved = cells(shape).map((_, cell) => solve((x) => cellOf(formula(x), cell), cell));
  return Array.isArray(shape) ? solved : solved[0];
}

function settled(formula, trial) {
  for (let count = 0; count < 200; count++) {
    const previous = trial;
    if (isClose((trial = formula(trial)), previous, 1e-11)) return trial;
  }
  return NaN;
}

function interpolated(logX, logY, x, xs, ys) {
  const exact = xs.findIndex((value) => isClose(value, x, 1e-12));
  const rows = xs.slice(1).flatMap((next, row) => ((xs[row] - x) * (next - x) < 0 ? [row] : []));
  if (exact >= 0 || rows.length !== 1) return ys[exact] ?? NaN;
  const [x0, x1, y0, y1] = [xs, ys].flatMap((column) => column.slice(rows[0], rows[0] + 2));
  const share = logX ? Math.log(x / x0) / Math.log(x1 / x0) : (x - x0) / (x1 - x0);
  return logY ? y0 * (y1 / y0) ** share : y0 + (y1 - y0) * share;
}

function fittedLine(throughOrigin, power, xs, ys) {
  const [x0, y0] = throughOrigin ? [0, 0] : [sum(xs) / xs.length, sum(ys) / ys.length];
  const slope = sum(each((x, y) => (x - x0) * (y - y0), xs, ys)) / sum(xs.map((x) => (x - x0) ** 2));
  return power ? slope : y0 - slope * x0;
}

// `way` is "ceil", "floor" or "round", and `size` a size or a list of them.
function toSize(way, number, size) {
  if (Array.isArray(size)) {
    const side = { ceil: 1, floor: -1, round: 0 }[way];
    const allowed = size.filter((one) => side * (one - number) >= -1e-9 * Math.abs(number));
    return allowed.sort((a, b) => Math.abs(a - number) - Math.abs(b - number) || b - a)[0] ?? NaN;
  }
  const halves = Math.round((2 * number) / size) / 2;
  const count = isClose(number / size, halves) ? halves : number / size;
  return size > 0 ? roundFigures((way === "round" ? Math.sign(count) * Math.round(Math.abs(count)) : Math[way](count)) * size, 12) : NaN;
}

export const operations = {
  each,
  cases,
  fittedLine,
  less: compared(less),
  at_most: compared((a, b) => !less(b, a)),
  greater: compared((a, b) => less(b, a)),
  at_least: compared((a, b) => !less(a, b)),
  equals: compared(equal),
  and: joined(false),
  or: joined(true),
  not: (outcome) => each((holds) => (exists(holds) ? !holds : NaN), outcome),
  at: (column, position) => column[position - 1] ?? NaN,
  total: sum,
  mean: (column) => sum(column) / column.length,
  cumulative: (column) => column.map((_, cell) => sum(column.slice(0, cell + 1))),
  interpolated: (logX, logY, x, xs, ys) => each((at, ...row) => interpolated(logX, logY, at, xs, row), x, ...ys),
  rounded: (way, value, size) => each((number) => toSize(way, number, size), value),
  root: (difference, candidates, [low, high, excluded], from = low, to = high) =>
    byCells(difference, (own, cell) =>
      onlyRoot(own, candidates.map((value) => cellOf(value, cell)), Math.max(low, cellOf(from, cell)), Math.min(high, cellOf(to, cell)), excluded)),
  iteration: (formula, start) => byCells(formula, (own, cell) => settled(own, cellOf(start, cell))),
};
