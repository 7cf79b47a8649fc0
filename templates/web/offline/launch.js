// The page that an LMS opens. It stays open round the site, and reports each question's best score by SCORM 1.2.

const { title, marks } = JSON.parse(document.querySelector("#course").textContent);
const ids = Object.keys(marks);
const opened = Date.now();

// The LMS's own frames stand between this page and the one that has the API, or that opened it.
function findApi(start) {
  for (let frame = start; frame; frame = frame === frame.parent ? null : frame.parent) {
    try {
      if (frame.API) return frame.API;
    } catch {
      // A frame from another site cannot be looked into.
    }
  }
  return start.top.opener && start.top.opener !== start ? findApi(start.top.opener) : null;
}

const succeeded = (result) => String(result) === "true";
const warn = (message) => (document.querySelector(".alert").textContent = message);

// The share of each question's marks, by id.
function savedShares(api) {
  const pairs = String(api.LMSGetValue("cmi.suspend_data")).split(",").map((pair) => pair.split(":"));
  return Object.fromEntries(pairs.filter(([id, share]) => ids.includes(id) && share >= 0 && share <= 1).map(([id, share]) => [id, Number(share)]));
}

function connect(api) {
  const best = savedShares(api);
  const isForCredit = api.LMSGetValue("cmi.core.credit") !== "no-credit" && api.LMSGetValue("cmi.core.lesson_mode") !== "review";

  function save(values) {
    if (!isForCredit) return;
    const results = [...Object.entries(values).map(([key, value]) => api.LMSSetValue(key, String(value))), api.LMSCommit("")];
    warn(results.every(succeeded) ? "" : "The course did not take your score. It is sent again with your next answer.");
  }

  function report(progress) {
    for (const id of ids.filter((one) => progress[one]?.outOf)) {
      best[id] = Math.max(best[id] ?? 0, Number((progress[id].marks / progress[id].outOf).toFixed(5)));
    }
    const total = (share) => ids.reduce((sum, id) => sum + share(id) * marks[id], 0);
    save({
      "cmi.core.score.min": 0,
      "cmi.core.score.max": 100,
      "cmi.core.score.raw": Number(((100 * total((id) => best[id] ?? 0)) / (total(() => 1) || 1)).toFixed(2)),
      "cmi.core.lesson_status": ids.every((id) => id in best) ? "completed" : "incomplete",
      "cmi.suspend_data": Object.entries(best).map((pair) => pair.join(":")).join(","),
    });
  }

  // With "suspend", the next visit goes on with this attempt.
  const isNew = api.LMSGetValue("cmi.core.lesson_status") === "not attempted";
  save({ "cmi.core.exit": "suspend", ...(isNew && { "cmi.core.lesson_status": "incomplete" }) });
  addEventListener("pagehide", () => {
    save({ "cmi.core.session_time": new Date(Date.now() - opened).toISOString().slice(11, 19) });
    api.LMSFinish("");
  }, { once: true });
  const progress = Object.entries(best).map(([id, share]) => [id, { marks: share * marks[id], outOf: marks[id], time: 0 }]);
  return { report, student: api.LMSGetValue("cmi.core.student_id"), progress: Object.fromEntries(progress) };
}

const api = findApi(window);
if (api && succeeded(api.LMSInitialize(""))) window.geoexamCourse = connect(api);
else warn("This page was not opened from a course, so your score is not recorded.");
document.querySelector("main").append(Object.assign(document.createElement("iframe"), { src: "index.html", title }));
