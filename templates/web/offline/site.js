// The one page of an exported site. Its address says which variant to show, and without one it lists the questions.
// A page that is opened from a file may fetch nothing, so variants come as scripts.
import { element, keepApart, recall, remember } from "../static/common.js";
import { practise } from "../static/exercise.js";
import { showProgress } from "../static/home.js";
import { markQuestion, prepared } from "./marker.js";
import { reply } from "./replies.js";

const site = JSON.parse(document.querySelector("#site").textContent);
const wanted = new URLSearchParams(location.search);
const files = {};
window.geoexam = { files, load, prepared: (data) => prepared({ ...site.marking, ...data }), markQuestion };

const anyOf = (items) => items[Math.floor(Math.random() * items.length)];

function load(name) {
  return new Promise((resolve, reject) => {
    if (files[name]) return resolve(files[name]);
    const onerror = () => reject(new Error(`The file ${name} did not load. If the site came as a zip file, unpack all of it first.`));
    document.head.append(element("script", { src: `${name}?${site.edition}`, onload: () => resolve(files[name]), onerror }));
  });
}

// The launch page of a SCORM package, if this page is inside one.
function course() {
  try {
    return parent.geoexamCourse;
  } catch {
    return undefined; // Another site has framed this one.
  }
}

// One of those that were seen longest ago, so that none comes again until all have.
function nextVariant({ id, forms }) {
  const seen = recall("seen")[id] ?? {};
  const offered = [...forms.keys()].map((index) => index + 1).filter((number) => [null, forms[number - 1]].includes(wanted.get("form")));
  const oldest = Math.min(...offered.map((number) => seen[number] ?? 0));
  return anyOf(offered.filter((number) => (seen[number] ?? 0) === oldest)) ?? 1;
}

function anyQuestion(topic, after) {
  const others = site.questions.filter(({ id }) => id !== after);
  return anyOf(others.filter((question) => question.topic === topic)) ?? anyOf(others) ?? site.questions[0];
}

async function showVariant(question) {
  const number = question.forms[wanted.get("variant") - 1] === undefined ? nextVariant(question) : Number(wanted.get("variant"));
  const form = wanted.has("form") ? { form: wanted.get("form") } : {};
  history.replaceState(null, "", `?${new URLSearchParams({ question: question.id, ...form, variant: number })}`);
  const seen = recall("seen");
  remember("seen", { ...seen, [question.id]: { ...seen[question.id], [number]: Date.now() } });
  const name = `questions/${question.id}/${number}`;
  const { html, marking } = await load(`${name}.js`);
  document.title = question.title;
  document.querySelector("#home-style").remove();
  document.querySelector("main").outerHTML = html;
  if (form.form) document.querySelector("#another").search += `&${new URLSearchParams(form)}`;
  const marked = window.geoexam.prepared(marking);
  await practise({
    address: `${site.edition}/${name}`,
    send: (path, attempt) => reply(marked, () => load(`${name}-help.js`), path, attempt),
    onProgress: course()?.report,
  });
}

keepApart(`${site.id}.${course()?.student ?? ""}.`);
// Scores from another computer come from the LMS.
if (course()) remember("progress", { ...course().progress, ...recall("progress") });
const chosen = wanted.has("topic") ? anyQuestion(wanted.get("topic"), wanted.get("after")) : site.questions.find(({ id }) => id === wanted.get("question"));
if (chosen) {
  document.querySelector("main").replaceChildren();
  showVariant(chosen).catch((error) => document.querySelector("main").prepend(element("p", { className: "alert", role: "alert" }, error.message)));
} else {
  showProgress();
}
