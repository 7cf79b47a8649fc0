// What the practice and marking pages share.

export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

export const marksText = (marks) => String(Math.round(marks * 100 + 1e-9) / 100);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

let prefix = "geoexam.";

// For sites, or students, that share one origin's storage.
export function keepApart(name) {
  prefix = `geoexam.${name}`;
}

// Storage may be turned off, full or damaged, and the pages work without it.
export function recall(key) {
  try {
    const value = JSON.parse(localStorage.getItem(prefix + key));
    return value && typeof value === "object" ? value : {};
  } catch {
    return {};
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(prefix + key, JSON.stringify(value));
  } catch {
    // Then it lasts as long as the page does.
  }
}

// Keeps `value` under `name`, among the `limit` most recent.
export function rememberRecent(key, name, value, limit) {
  const others = Object.entries(recall(key)).filter(([other]) => other !== name);
  remember(key, Object.fromEntries([...others.slice(1 - limit), [name, value]]));
}

// Rejects with an error that has the server's `status` and `reply`, or no status if there was no answer.
export async function ask(address, body, headers = {}) {
  let response;
  try {
    response = await fetch(address, {
      method: body ? "POST" : "GET",
      headers: { "Content-Type": "application/json", ...headers },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(body ? 15000 : 120000),
    });
  } catch {
    throw new Error("The server does not answer. Is geoexam still running?");
  }
  const reply = await response.json().catch(() => null);
  if (response.ok && reply) return reply;
  throw Object.assign(new Error(reply?.error ?? "The server refused the request."), { status: response.status, reply });
}

// The marks that a rubric's ticked points earn.
export function tickedMarks(points) {
  const shares = all("input:checked", points).map((box) => Number(box.value));
  const best = shares.sort((a, b) => b - a).slice(0, Number(points.dataset.best) || undefined);
  return Math.min(sum(best), Number(points.dataset.outOf));
}

// On a phone a figure shrinks to fit, which can make a graph too small to read.
export function offerEnlarging(root) {
  for (const figure of all(".picture:not(:has(.enlarge))", root)) {
    figure.append(element("button", { type: "button", className: "link enlarge" }, "Enlarge"));
  }
}

document.addEventListener("click", ({ target }) => {
  if (target.matches(".enlarge")) target.textContent = target.parentNode.classList.toggle("enlarged") ? "Shrink" : "Enlarge";
});
