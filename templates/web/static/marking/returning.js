// Makes the results, and downloads them.
import { element } from "../common.js";
import { follow, inBackground, send } from "./commands.js";
import { api, byId, outbox, reporting, transfer, view } from "./session.js";

// The last line lists the files, as the page itself does. The one before it sums up, and the others may name students.
const shortened = (said) => said.split("\n").slice(byId("hide-names").checked ? -2 : 0, -1).join("\n");
const followMark = () => follow("mark", "Marking every script", shortened);

export const returning = { open: () => inBackground(followMark) };

view.addEventListener("submit", (event) => {
  if (event.target.id !== "results") return;
  event.preventDefault();
  const typed = new FormData(event.target);
  inBackground(async () => {
    await outbox.flush();
    const worksheet = typed.get("worksheet")?.name ? await send(typed.get("worksheet")) : "";
    await api("results", { worksheet, column: typed.get("column") ?? "" });
    if (event.target.isConnected) await followMark();
  });
});
view.addEventListener("click", ({ target }) => {
  const name = target.dataset.download;
  if (!name) return;
  reporting(async () => {
    const href = URL.createObjectURL(await transfer(`download?${new URLSearchParams({ name })}`));
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
});
