// Starts a page of the served practice site.
import { ask } from "./common.js";
import { practise } from "./exercise.js";
import { showProgress } from "./home.js";

const address = document.querySelector("[data-address]")?.dataset.address;
if (address) await practise({ address, send: (path, attempt) => ask(`${address}/${path}`, attempt) });
else showProgress();
