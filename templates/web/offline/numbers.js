// Rounding, and when two numbers are the same answer. As in generator/variant/rounding.py and model/kinds.py.

export const cells = (value) => (Array.isArray(value) ? value : value === undefined ? [] : [value]);

export const isWord = (cell) => typeof cell === "string";

export const isClose = (one, other, share = 1e-9) =>
  one === other || (Number.isFinite(one) && Number.isFinite(other) && Math.abs(one - other) <= share * Math.max(Math.abs(one), Math.abs(other)));

// Lets 2.675, which is stored as 2.67499..., round up as it does on paper.
const NUDGE = 1 + 4e-15;

const magnitude = (number) => (number ? Math.floor(Math.log10(Math.abs(number) * NUDGE)) : 0);

const roundDecimals = (number, decimals) =>
  Number(`${Math.sign(number) * Math.floor(Math.abs(number) * 10 ** decimals * NUDGE + 0.5)}e${-decimals}`);

export const roundFigures = (number, figures) => roundDecimals(number, figures - 1 - magnitude(number));

export function decimalsOf(number) {
  const [digits, power] = number.toExponential(11).split("e");
  return digits.replace(/0+$/, "").split(".")[1].length - Number(power);
}

export const isWorkable = (cell) => isWord(cell) || cell === 0 || (Math.abs(cell) > 1e-100 && Math.abs(cell) < 1e100);

export const halfLastFigure = (cell) => (cell ? 0.5 * 10 ** (magnitude(cell) - 2) : 0);

export const lastPlaceError = (step, cell) => (step.kind === "exact" ? 0 : step.roundedTo / 2 || halfLastFigure(cell));

export function asStudentRounds(step, cell) {
  if (isWord(cell) || step.kind === "exact") return cell;
  return step.roundedTo ? roundDecimals(cell / step.roundedTo, 0) * step.roundedTo : roundFigures(cell, 3);
}

export const roundedUp = (cell, size) => Math.ceil(cell / size - 1e-9) * size;

export const readingTolerance = (step, cell) => Math.max(step.tol * Math.abs(cell), step.tolAbs);

export function leastTolerance(step, cell) {
  if (step.kind === "exact" || step.kind === "reading") return 0;
  return step.roundedTo ? 2 * halfLastFigure(cell) : 0.01 * Math.abs(cell);
}

// Whether the answer is the value rounded to two figures.
export const isShortFor = (answer, value) =>
  !isWord(answer) && !isWord(value) && isWorkable(value) && answer === roundFigures(value, 2) && Math.abs(answer - value) <= 0.025 * Math.abs(value);

export const hasEitherSign = (step) => step.kind === "plane-pair" || step.kind === "magnitude";

// Of the numbers that mean the same as the answer, the nearest to the target.
export function nearestForm(step, answer, target) {
  const turned = (x) => (step.kind.startsWith("plane") ? x + 180 * Math.floor((target - x) / 180 + 0.5) : x);
  const [own, opposite] = [turned(answer), turned(-answer)];
  return hasEitherSign(step) && Math.abs(opposite - target) < Math.abs(own - target) ? opposite : own;
}

export function accepts(step, answer, cell) {
  if (step.words) return step.words.includes(answer);
  const [low, high] = step.ranges[cell];
  const form = nearestForm(step, answer, (low + high) / 2);
  return low - 1e-12 * Math.abs(low) <= form && form <= high + 1e-12 * Math.abs(high);
}
