// Adds scans, and places the pages that were not filed.
import { all } from "../common.js";
import { follow, inBackground, send } from "./commands.js";
import { showPicture } from "./pages.js";
import { api, byId, go, reporting, view } from "./session.js";

// The page itself lists all that follows the first line.
const followScan = () => follow("scan", "Reading the pages", (said) => said.split("\n")[0]);

const inSight = new IntersectionObserver((changes) => {
  for (const { target } of changes.filter((change) => change.isIntersecting)) {
    inSight.unobserve(target);
    showPicture(target, `scan=${target.dataset.scan}&small`).catch((error) => (target.alt = error.message));
  }
});

export const scans = {
  open() {
    inSight.disconnect();
    for (const image of all(".stray img", view)) inSight.observe(image);
    inBackground(followScan);
  },
};

const change = (path, bodies) =>
  reporting(async () => {
    const [said, place] = [[], scrollY];
    for (const body of bodies) said.push((await api(path, body)).said);
    await go(location.hash);
    byId("said").textContent = said.join(" ");
    scrollTo(0, place);
  });

view.addEventListener("change", ({ target }) => {
  if (target.id !== "scan-files" || !target.files.length) return;
  const [files, ids] = [[...target.files], []];
  target.value = "";
  inBackground(async () => {
    for (const file of files) ids.push(await send(file));
    await api("scans/read", { ids });
    if (target.isConnected) await followScan();
  });
});
view.addEventListener("submit", (event) => {
  if (!event.target.dataset.scans) return;
  event.preventDefault();
  const typed = Object.fromEntries(new FormData(event.target));
  change("scans/place", event.target.dataset.scans.split(",").map((id) => ({ scan: Number(id), ...typed })));
});
view.addEventListener("click", ({ target }) => {
  const image = target.closest(".stray")?.querySelector("img");
  if (target.dataset.action === "discard") change("scans/discard", [{ scan: Number(image.dataset.scan) }]);
  else if (target.dataset.action === "enlarge") {
    target.ariaPressed = String(target.ariaPressed !== "true");
    reporting(() => showPicture(image, `scan=${image.dataset.scan}`));
  }
});
