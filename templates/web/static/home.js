// Progress by topic, and what to practise next.
import { all, marksText, recall, remember, sum } from "./common.js";

const SECURE = 0.7;
const percent = (share) => `${Math.round(100 * share)} %`;
const least = (items, measure) => items.reduce((best, item) => (measure(item) < measure(best) ? item : best));

function readTopics() {
  const progress = recall("progress");
  return all(".topic").map((card) => {
    const questions = all("li", card).map((row) => {
      const last = progress[row.dataset.question];
      const tried = last?.outOf > 0 && last.marks >= 0;
      return { row, link: row.querySelector("a"), tried, ...(tried && last), share: tried ? last.marks / last.outOf : 0 };
    });
    const share = sum(questions.map((question) => question.share)) / questions.length;
    return { card, name: card.querySelector("h3").textContent, questions, share };
  });
}

function showStanding({ card, questions, share }) {
  const tried = questions.filter((question) => question.tried);
  if (!tried.length) return;
  card.querySelector("progress").value = share;
  const average = sum(tried.map((question) => question.share)) / tried.length;
  card.querySelector(".standing").textContent = `${tried.length} of ${questions.length} tried, scoring ${percent(average)}`;
  for (const question of tried) {
    const score = question.row.querySelector(".score");
    score.textContent = `${marksText(question.marks)} of ${marksText(question.outOf)}`;
    score.className = `score quiet ${question.share >= SECURE ? "secure" : "shaky"}`;
  }
}

function suggestion(topics) {
  const tried = topics.flatMap((topic) => topic.questions).filter((question) => question.tried);
  const weakest = tried.length && least(tried, (question) => question.share);
  if (weakest && weakest.share < SECURE) {
    return [weakest, `You scored ${percent(weakest.share)} last time. It is worth another go.`];
  }
  const open = topics.filter((topic) => topic.questions.some((question) => !question.tried));
  if (!open.length) return [least(tried, (question) => question.time), "You have tried them all, and this one longest ago."];
  const topic = least(open, ({ share }) => share);
  const reason = tried.length ? `${topic.name} is the topic that you have covered least.` : "A short one to begin with.";
  return [topic.questions.find((question) => !question.tried), reason];
}

function show() {
  const topics = readTopics();
  topics.forEach(showStanding);
  const [question, reason] = suggestion(topics);
  const card = document.querySelector(".suggestion");
  card.querySelector(".name").textContent = question.link.textContent;
  card.querySelector(".reason").textContent = reason;
  card.querySelector("a").href = question.link.href;
  card.hidden = false;
  document.querySelector("#forget").hidden = !Object.keys(recall("work")).length;
}

export function showProgress() {
  document.querySelector("#forget").addEventListener("click", () => {
    if (!confirm("Forget all your answers and progress in this browser?")) return;
    remember("progress", {});
    remember("work", {});
    location.reload();
  });
  // This also fires when the Back button brings the page out of the browser's memory.
  addEventListener("pageshow", show);
}
