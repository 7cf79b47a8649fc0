// Sends files to the server, and follows the command that it runs on them.
import { element } from "../common.js";
import { api, byId, go, randomId, transfer } from "./session.js";

const PIECE_BYTES = 2 ** 21;
const POLL_MILLISECONDS = 700;

function showProgress(words, value, max) {
  const bar = element("progress", max ? { value, max } : {});
  bar.ariaLabel = words;
  const holder = byId("running");
  if (holder?.firstChild?.textContent === `${words} `) holder.lastChild.replaceWith(bar);
  else holder?.replaceChildren(`${words} `, bar);
}

// Resolves to the file's id on the server.
export async function send(file) {
  const id = randomId();
  try {
    let offset = 0;
    do {
      showProgress(`Sending ${file.name}`, offset, file.size);
      await transfer(`piece?${new URLSearchParams({ id, name: file.name, offset })}`, file.slice(offset, offset + PIECE_BYTES));
    } while ((offset += PIECE_BYTES) < file.size);
  } finally {
    byId("running")?.replaceChildren();
  }
  return id;
}

// Shows what the latest command of this kind said. If it is still running, the view is shown afresh when it ends.
export async function follow(kind, doing, shorten = (said) => said) {
  const holder = byId("running");
  let job = await api("command");
  if (job.kind !== kind) return;
  if (job.status !== null) {
    holder.classList.toggle("alert", job.status !== 0);
    holder.textContent = job.status ? job.said : shorten(job.said);
    return;
  }
  while (job.status === null && holder.isConnected) {
    showProgress(doing, job.done, job.total);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    job = await api("command");
  }
  if (holder.isConnected) await go(location.hash);
}

// The page stays in use meanwhile.
export function inBackground(action) {
  byId("refusal").textContent = "";
  action().catch((error) => (byId("refusal").textContent = error.message));
}
