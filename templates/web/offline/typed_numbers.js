// Reads a number and its unit. It knows fewer forms than generator/marking/answers, and refuses the others.
import { hasEitherSign, nearestForm } from "./numbers.js";
import { plain, Unreadable, valueOfExactForm } from "./typed_formulas.js";

const DIGITS = String.raw`(?:\d+(?:[.,]\d+| \d{3}(?!\d))*\.?|[.,]\d+)`;
const NUMBER = new RegExp(
  String.raw`^(?<sign>[-+±]?) ?(?:10 ?\^ ?(?<bare>[-+]?\d+|\([-+]?\d+\))|(?<digits>${DIGITS})` +
    String.raw`(?:(?: ?e| ?[x*] ?10 ?(?:\^ ?|(?=-)))(?<power>[-+]?\d+|\([-+]?\d+\))| ?/ ?(?<divisor>${DIGITS}))?) ?(?<unit>.*)$`,
  "i",
);
const UNIT_TERM = /^ ?(?<join>1? ?\/|[*.]|per\b|) ?(?<word>[\p{L}°%$€£]+)(?:\^?(?<power>-?[1-4])(?!\d))?/u;

const notANumber = (text) => new Unreadable(`'${text}' is not a number that this page can read. Write one, such as 0.114 or 1.2e-3, and its unit if you wish.`);

// Each reading: 1,200 has two.
function decimals(digits, text) {
  digits = digits.replace(/\.$/, "");
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) return [digits.replace(",", ""), digits.replace(",", ".")];
  if (/^\d*([.,]\d+)?$/.test(digits)) return [digits.replace(",", ".")];
  const grouped = /^([1-9]\d{0,2}([., ])(?:\d{3}\2)*\d{3})(?:(?!\2)[.,](\d+))?$/.exec(digits);
  if (!grouped) throw notANumber(text);
  return [`${grouped[1].replaceAll(grouped[2], "")}.${grouped[3] ?? 0}`];
}

// A unit is known by the powers of its names, whatever their order and spelling.
function factorOf(typed, { factors, advice }, spellings) {
  const powers = new Map();
  let [rest, sign, term] = [typed.toLowerCase().replace(/\.$/, ""), 1];
  while ((term = UNIT_TERM.exec(rest))) {
    const { join, word, power = 1 } = term.groups;
    if (/\/|per/.test(join)) sign = -1;
    for (const name of Object.hasOwn(spellings, word) ? spellings[word] : [word]) powers.set(name, (powers.get(name) ?? 0) + sign * power);
    rest = rest.slice(term[0].length);
  }
  const factor = !rest && factors[[...powers].map(([name, power]) => `${name}^${power}`).sort().join(" ")];
  if (!factor) throw new Unreadable(`'${typed}' is not a unit that this page can use here. ${advice}`);
  return factor;
}

function readings(text, step, question) {
  const exact = step.unit !== "deg" && /[π√]|pi|sqrt/.test(text) && valueOfExactForm(text);
  if (exact) return { values: [exact], hasUnit: false };
  const { sign, bare, digits = "1", power = bare, divisor = "1", unit } = NUMBER.exec(text)?.groups ?? {};
  if (sign === undefined || /^[\d.,^*+-]/.test(unit.replace(/^1 ?\//, "/"))) throw notANumber(text);
  if (sign === "±" && !hasEitherSign(step)) throw new Unreadable("This answer has one sign, so ± gives two answers. Write the one that is meant.");
  const numbers = power ? [`${decimals(digits, text).at(-1)}e${power.replace(/[()]/g, "")}`] : decimals(digits, text);
  const scale = (sign === "-" ? -1 : 1) * (unit ? factorOf(unit, question.units[step.unit], question.spellings) : 1);
  const values = numbers.flatMap((number) => decimals(divisor, text).map((under) => Number(((number / under) * scale).toPrecision(15))));
  if (!values.every((value) => Number.isFinite(value) && (value || !/[1-9]/.test(digits)))) throw notANumber(text);
  return { values, hasUnit: Boolean(unit) };
}

// Settles which number is meant, as generator/marking/interpretation.py does. Throws Unreadable.
export function meantNumber(typed, step, right, question) {
  const text = plain(typed).replace(/^\p{L}[\p{L}\d_']* ?= ?/u, "");
  const { values, hasUnit } = readings(text, step, question);
  const isNear = (value) => Math.abs(right) / 3 <= Math.abs(value) && Math.abs(value) <= Math.abs(right) * 3;
  const near = values.filter(isNear);
  if (values.length > 1 && near.length !== 1) throw new Unreadable(`'${text}' could mean ${values.join(" or ")}. Write one of those.`);
  const value = near[0] ?? values[0];
  // A bare 0.727 for 72.7 %, or a bare 45 for a fraction.
  const scaled = Number((value * step.bareScale).toPrecision(15));
  if (!hasUnit && !near.length && isNear(scaled)) return { value: scaled, hasUnit, asTyped: value };
  return { value: nearestForm(step, value, right), hasUnit };
}
