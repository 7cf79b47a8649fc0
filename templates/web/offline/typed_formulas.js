// Reads a typed formula, and finds which of the known ones it is: the key's, or a mistake's. Nothing is run as code.
// Where people mean two things by one text, as by a/2b, it asks for brackets.

export class Unreadable extends Error {}

export function plain(text) {
  const raised = text.replace(/[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, "^$&").replace(/(?=[¼-¾⅐-⅞])/g, " ").replace(/[º˚]/g, "°").normalize("NFKC");
  const signs = raised.replace(/[−–—]/g, "-").replace(/[⁄÷]/g, "/").replace(/[’′]/g, "'").replaceAll("**", "^").replace(/\+\/?-/g, "±");
  return signs.replace(/(^[-+]?\d*)·(?=\d)(?!10 ?[-^])/, "$1.").replace(/[·×⋅]/g, "*").replace(/\s+/g, " ").trim();
}

const OF_AN_ANGLE = { sin: Math.sin, cos: Math.cos, tan: Math.tan, cot: (x) => 1 / Math.tan(x), sec: (x) => 1 / Math.cos(x) };
const TO_AN_ANGLE = { asin: Math.asin, acos: Math.acos, atan: Math.atan, arcsin: Math.asin, arccos: Math.acos, arctan: Math.atan };
const { sqrt, exp, abs, log10, sinh, cosh, tanh } = Math;
const FUNCTIONS = { ...OF_AN_ANGLE, ...TO_AN_ANGLE, sqrt, "√": sqrt, exp, abs, ln: Math.log, log: log10, log10, sinh, cosh, tanh };
const PI = { at: () => Math.PI, isPi: true };
const DEGREE = Math.PI / 180;

// A token is a sign, a function's name, or a value with `at`, which takes the symbols' values.
function tokensOf(text, symbols, advice) {
  const known = { pi: PI, π: PI };
  for (const name of Object.keys(FUNCTIONS)) known[name] = name;
  for (const [spelling, symbol] of Object.entries(symbols)) known[spelling] = symbol && { ...symbol, at: (point) => symbol.value ?? point[symbol.name] };
  const words = Object.keys(known).sort((a, b) => b.length - a.length);
  const tokens = [];
  while ((text = text.trimStart())) {
    const digits = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/.exec(text)?.[0];
    const piece = digits ?? words.find((word) => text.startsWith(word)) ?? text[0];
    const token = digits ? { at: () => Number(digits), digits } : "+-*/^()".includes(piece) ? piece : known[piece];
    if (!token) throw new Unreadable(`'${piece}' cannot be part of this formula. ${advice}`);
    tokens.push(token);
    text = text.slice(piece.length).replace(/^°/, "");
  }
  return tokens;
}

function parsed(tokens, inDegrees) {
  let position = 0;
  const take = (...signs) => signs.includes(tokens[position]) && tokens[position++];
  const factorFollows = () => position < tokens.length && !"+-*/^)".includes(tokens[position]);
  const unclear = () => new Unreadable("This page cannot read that formula. Use brackets and signs, as in a/(2*b) or sin(2*a).");
  const joined = (apply, left, right) => (point) => apply(left(point), right(point));

  function sum() {
    let tree = product();
    for (let sign; (sign = take("+", "-")); ) tree = joined(sign === "+" ? (a, b) => a + b : (a, b) => a - b, tree, product());
    return tree;
  }

  function product() {
    let tree = signed();
    for (let sign; (sign = take("*", "/")) || factorFollows(); ) {
      if (!sign && tokens[position].digits) throw unclear();
      tree = joined(sign === "/" ? (a, b) => a / b : (a, b) => a * b, tree, signed());
      if (sign === "/" && factorFollows()) throw unclear();
    }
    return tree;
  }

  function signed() {
    const sign = take("+", "-") === "-" ? -1 : 1;
    const base = atom();
    if (!take("^")) return (point) => sign * base(point);
    const [first, power] = [tokens[position], signed()];
    if (first !== "(" && (first.digits ? first.digits === "1" && tokens[position] === "/" : factorFollows())) throw unclear();
    return (point) => sign * base(point) ** power(point);
  }

  function atom() {
    const token = tokens[position++];
    if (typeof token === "object") return token.at;
    if (Object.hasOwn(FUNCTIONS, token)) return applied(token);
    const inside = token === "(" && sum();
    if (!inside || !take(")")) throw unclear();
    return inside;
  }

  function applied(name) {
    const power = take("^") ? Number(tokens[position++]?.digits) : 1;
    const start = position;
    const argument = atom();
    if (!power || (tokens[start] !== "(" && !(name === "√" && !factorFollows() && !["/", "^"].includes(tokens[position])))) throw unclear();
    const inside = tokens.slice(start, position);
    const [hasDegrees, hasPi] = [inside.some((token) => token.degrees), inside.some((token) => token.isPi)];
    if (name in OF_AN_ANGLE && hasDegrees && hasPi) throw new Unreadable("Write this angle in degrees, with no π.");
    const takesDegrees = name in OF_AN_ANGLE && (hasDegrees || (!hasPi && (inDegrees || !inside.some((token) => token.name))));
    return (point) => (FUNCTIONS[name](argument(point) * (takesDegrees ? DEGREE : 1)) / (name in TO_AN_ANGLE && inDegrees ? DEGREE : 1)) ** power;
  }

  const tree = sum();
  if (position < tokens.length) throw unclear();
  return tree;
}

export const valueOfExactForm = (text) => parsed(tokensOf(text, {}, "Give its value, with the unit if you wish."), true)({});

// The marker allows for the rounding of each number in a formula. Here that is a share, in doubt by the `leeway`.
export function meantFormula(typed, { symbols, advice, inDegrees, points, known, doubtfulShare }, leeway) {
  const text = plain(typed).replace(/^[^=+*/-]+= ?/, "").replace(/[[{]/g, "(").replace(/[\]}]/g, ")");
  const tokens = tokensOf(text, symbols, advice);
  const found = points.map(parsed(tokens, inDegrees));
  const isRounded = tokens.some((token) => token.digits % 1);

  function isWithin(share, { values, usual }, ofOwn = 0) {
    const allowed = (right) => Math.max(ofOwn * Math.abs(right), share * (Math.abs(right) + usual));
    return values.every((right, index) => right === null || Math.abs(found[index] - right) <= allowed(right));
  }

  function matches(formula) {
    const mayBeRounded = formula.holdsNumbers || isRounded;
    const share = leeway > 0 && (mayBeRounded || doubtfulShare > 1) ? doubtfulShare : !leeway && mayBeRounded ? 0.005 : 1e-9;
    return isWithin(share, formula, formula.holdsNumbers ? 0.01 : 0);
  }

  // Later steps can be followed only from a formula that is all but the known one.
  const [same, unknown] = [known.find(matches), `typed: ${text}`];
  const goesOnAs = same && isWithin(0.002, same) ? same.text : unknown;
  return { value: same?.text ?? unknown, goesOnAs, hasUnit: true, namesData: tokens.some((token) => token.value !== undefined) };
}
