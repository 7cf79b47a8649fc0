// Answering a question or a mock exam. The server, or an exported site's own marker, marks. This only asks, shows and remembers.
import { all, element, marksText, offerEnlarging, recall, remember, rememberRecent, sum, tickedMarks } from "./common.js";
import { fit, keepFitted } from "./fitting.js";
import { offerPlotting } from "./plotting.js";

const VARIANTS_KEPT = 40;
const UNCERTAIN = " This page cannot follow all of your working, so an examiner might give other marks.";
const NEXT_HINT = { idea: "Hint: the idea", formula: "Next hint: the formula", substitution: "Next hint: the substitution" };

let site, work, parts;
// Coming back to an old variant is not a new attempt.
let restoring = true;
const keep = () => rememberRecent("work", site.address, work, VARIANTS_KEPT);

// `state` is what outlasts a reload: `typed`, what is open, `hints` (the stages shown) and the marks that count.
class Part {
  constructor(form) {
    this.form = form;
    this.question = form.dataset.question;
    this.id = form.dataset.part;
    this.outOf = Number(form.dataset.marks);
    this.bonus = "bonus" in form.dataset;
    this.stages = form.dataset.stages.split(" ").filter(Boolean);
    this.state = work[form.id] ??= { typed: {}, hints: [] };
    // What was typed while this script was loading.
    for (const box of this.boxes.filter(({ value }) => value)) this.state.typed[box.name] = box.value;
    this.fields = form.querySelector(".fields");
    this.finals = this.fields?.innerHTML;
    this.turn = Promise.resolve();
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.run(() => this.submit());
    });
    const actions = {
      steps: () => this.showSteps(!this.state.steps).then(() => this.boxes.find((box) => !box.value)?.focus()),
      points: () => this.showPoints().then(() => this.find(".model").focus()),
      hint: () => this.showHint(this.nextStage).then((hint) => hint?.focus()),
      solution: () => this.showHint("solution").then((hint) => hint.focus()),
    };
    for (const button of all("[data-action]", form)) {
      button.addEventListener("click", () => this.run(actions[button.dataset.action]));
    }
  }

  find = (selector) => this.form.querySelector(selector);
  get siblings() { return parts.filter((part) => part.question === this.question); }
  get revealed() { return this.state.hints.includes("solution"); }
  get nextStage() { return this.stages.find((stage) => stage in NEXT_HINT && !this.state.hints.includes(stage)); }
  // A table's boxes stand outside the form and name it. Of radio buttons, the chosen one is the box.
  get boxes() { return [...this.form.elements].filter((control) => control.dataset.field && (control.type !== "radio" || control.checked)); }

  // One thing at a time, so that replies cannot overtake each other.
  run(action) {
    this.turn = this.turn.then(async () => {
      if (this.find(".failed")) this.say("");
      try {
        await action();
        fit();
        keep();
      } catch (error) {
        this.say(error.message, "failed");
      }
    });
    return this.turn;
  }

  say(message, kind = "") {
    const result = this.find(".result");
    result.className = `result ${kind}`;
    result.replaceChildren(...[message].flat().filter(Boolean));
  }

  send(path) {
    const answers = {};
    for (const part of this.siblings) {
      for (const box of part.boxes) answers[box.name] = box.value;
      for (const points of all(".points", part.form)) answers[points.dataset.points] = marksText(tickedMarks(points));
    }
    const revealed = this.siblings.filter((part) => part.revealed).map((part) => part.id);
    return site.send(path, { question: this.question, answers, revealed });
  }

  fill() {
    for (const control of [...this.form.elements].filter(({ name }) => name in this.state.typed)) {
      if (control.type === "radio") control.checked = control.value === this.state.typed[control.name];
      else control[control.type === "checkbox" ? "checked" : "value"] = this.state.typed[control.name];
    }
  }

  edited(control) {
    const tick = control.type === "checkbox";
    this.state.typed[control.name] = tick ? control.checked : control.value;
    keep();
    if (tick) return this.run(() => this.check());
    const marked = [...this.form.elements].filter(({ name, dataset }) => name === control.name && dataset.verdict);
    if (!marked.length) return;
    for (const box of marked) {
      delete box.dataset.verdict;
      box.removeAttribute("aria-invalid");
    }
    this.noteOf(control).replaceChildren();
    this.say("");
  }

  noteOf = (box) => this.find(`[data-step="${CSS.escape(box.name.split("[")[0])}"] .note`);

  async submit() {
    if (!this.boxes.some((box) => box.value.trim())) {
      this.say("Enter an answer first.");
      return (this.boxes[0] ?? this.find("[data-field]")).focus();
    }
    await this.check();
    // It puts in the results that are now right.
    if (this.state.hints.includes("substitution")) await this.showHint("substitution");
  }

  async check() {
    const reply = await this.send("check");
    this.state.checked = true;
    // A changed answer can change what follows through in the other parts.
    for (const part of this.siblings.filter((part) => part.state.checked)) part.showMarks(reply);
    showTotal();
  }

  showMarks({ parts, verdicts, notes, working_wanted, uncertain = [] }) {
    for (const box of this.boxes.filter(({ name }) => name in verdicts)) {
      const note = this.noteOf(box);
      box.dataset.verdict = verdicts[box.name];
      box.setAttribute("aria-invalid", ["wrong", "unreadable", "known-mistake"].includes(verdicts[box.name]));
      box.setAttribute("aria-describedby", note.id);
      note.innerHTML = notes[note.parentNode.dataset.step];
    }
    const { marks } = parts[this.id];
    // Self-marking needs the solution, so only the calculation's marks stop counting once it is shown.
    const ticked = sum(all(".points", this.form).map((points) => Number(marksText(tickedMarks(points)))));
    if (!this.revealed) this.state.calculated = Math.max(marks - ticked, 0);
    this.state.marks = Math.min((this.state.calculated ?? 0) + ticked, this.outOf);
    this.say([element("strong", {}, `${marksText(marks)} of ${marksText(this.outOf)} marks.`), this.advice(marks, working_wanted.includes(this.id)), uncertain.includes(this.id) && UNCERTAIN]);
  }

  advice(marks, wantsWorking) {
    const has = (verdict) => this.boxes.some((box) => box.dataset.verdict === verdict);
    if (this.revealed && marks > this.state.marks + 0.01) return " Marks gained after seeing the solution do not count towards your progress.";
    if (has("unreadable")) return " An answer could not be marked: see the note on it.";
    if (has("wrong") && !this.state.steps && this.find("[data-action=steps]")) return " Open the steps to find the slip and earn part marks.";
    if (wantsWorking) return " Your working earns marks too: enter the values of its steps.";
    if (marks < this.outOf && this.find("[data-action=points]:not([hidden])")) return " Some marks are for words or a drawing: mark those yourself.";
    return "";
  }

  async showSteps(open) {
    this.fields.innerHTML = open ? (await this.send(`${this.id}/steps`)).html : this.finals;
    this.state.steps = open;
    const button = this.find("[data-action=steps]");
    button.textContent = open ? "Close the steps" : "Open the steps";
    button.setAttribute("aria-expanded", open);
    this.fill();
    if (this.state.checked) await this.check();
  }

  async showPoints() {
    this.find(".model").innerHTML = (await this.send(`${this.id}/points`)).html;
    this.state.points = true;
    this.find("[data-action=points]").hidden = true;
    offerEnlarging(this.form);
    this.fill();
    if (!this.fields) await this.check();
  }

  async showHint(stage) {
    if (!stage) return;
    const { title, html } = await this.send(`${this.id}/${stage}`);
    const hint = element("section", { className: "hint", tabIndex: -1, ariaLabel: title, innerHTML: html });
    hint.dataset.stage = stage;
    hint.prepend(element("p", { className: "eyebrow" }, title));
    if (stage === "solution") this.find(".hints").replaceChildren();
    const shown = this.find(`[data-stage=${stage}]`);
    if (shown) shown.replaceWith(hint);
    else this.find(".hints").append(hint);
    offerEnlarging(hint);
    this.state.hints = stage === "solution" ? [stage] : [...new Set([...this.state.hints, stage])];
    Object.assign(this.find("[data-action=hint]"), { hidden: this.revealed || !this.nextStage, textContent: NEXT_HINT[this.nextStage] ?? "" });
    this.find("[data-action=solution]").hidden = this.revealed;
    if (this.revealed) {
      this.state.marks ??= 0;
      showTotal();
    }
    return hint;
  }

  async restore() {
    if (this.state.points) await this.showPoints();
    if (this.state.steps) await this.showSteps(true);
    else if (this.state.checked) await this.check();
    for (const stage of this.state.hints) await this.showHint(stage);
  }
}

// All parts but those of optional questions that are not among the best. As in marking, a bonus helps to rank one.
function countedParts() {
  let kept = parts;
  for (const [count, options] of JSON.parse(document.querySelector("[data-optional]").dataset.optional)) {
    const marks = (ids) => sum(kept.filter((part) => ids.includes(part.question)).map((part) => part.state.marks ?? 0));
    const others = options.sort((one, other) => marks(other) - marks(one)).slice(count).flat();
    kept = kept.filter((part) => !others.includes(part.question));
  }
  return kept;
}

function showTotal() {
  const tally = (some) => ({ marks: sum(some.map((part) => part.state.marks ?? 0)), outOf: sum(some.map((part) => part.outOf)) });
  const tried = parts.filter((part) => part.state.marks !== undefined);
  const best = countedParts();
  const counted = tally(best.filter((part) => !part.bonus));
  const bonus = tally(best.filter((part) => part.bonus)).marks;
  document.querySelector(".bar").hidden = false;
  document.querySelector("#total").replaceChildren(
    element("strong", {}, `${marksText(counted.marks)} of ${marksText(counted.outOf)} marks`),
    `${bonus ? ` + ${marksText(bonus)} bonus` : ""}${best.length < parts.length ? ", with your best optional questions" : ""} · ${tried.length} of ${parts.length} parts tried`,
  );
  if (restoring) return;
  const progress = recall("progress");
  for (const { question, siblings } of tried) {
    const main = siblings.filter((part) => !part.bonus);
    progress[question] = { ...tally(main.length ? main : siblings), time: Date.now() };
  }
  remember("progress", progress);
  site.onProgress?.(progress);
}

function showAid(title) {
  const dialog = document.querySelector("dialog");
  dialog.querySelector("h2").textContent = title;
  dialog.querySelector(".content").innerHTML = all(".aid").find((aid) => aid.dataset.title === title).lastElementChild.innerHTML;
  dialog.showModal();
  fit();
}

// `address` names the variant, `send(path, attempt)` gives the reply to a request, and `onProgress` hears of new marks.
export async function practise(options) {
  site = options;
  work = recall("work")[site.address] ?? {};
  parts = all("form.answering").map((form) => new Part(form));
  document.addEventListener("input", ({ target }) => parts.find((part) => part.form === target.form)?.edited(target));
  for (const button of all("[data-aid]")) button.addEventListener("click", () => showAid(button.dataset.aid));
  offerEnlarging(document);
  offerPlotting((work.plotted ??= {}), keep);
  keepFitted();
  parts.forEach((part) => part.fill());
  for (const part of parts) await part.run(() => part.restore());
  restoring = false;
}
