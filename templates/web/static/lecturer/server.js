// The page's requests. The token arrives after the # of the first address, and then travels in a header.
import { element, recall, remember } from "../common.js";

let ownToken = "";

async function send(path, options = {}, token = recall("lecturer").token ?? ownToken) {
  let response;
  try {
    response = await fetch(`/api/${path}`, { ...options, headers: { ...options.headers, Authorization: `Bearer ${token}` } });
  } catch {
    throw new Error("geoexam does not answer. Start geoexam open again.");
  }
  if (response.ok) return response;
  const reply = await response.json().catch(() => null);
  throw Object.assign(new Error(reply?.error ?? "geoexam refused this."), { status: response.status });
}

export const get = async (path) => (await send(path)).json();

export async function post(path, body) {
  const isFile = body instanceof Blob;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  return (await send(path, { method: "POST", headers, body: isFile ? body : JSON.stringify(body) })).json();
}

export async function download(path) {
  const response = await send(path);
  const saved = response.headers.get("Content-Disposition");
  const [, encoded] = saved.match(/filename\*=UTF-8''(.*)/) ?? saved.match(/filename="?([^"]*)/);
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: decodeURIComponent(encoded) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export async function takeToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!token || location.hash.startsWith("#/")) return;
  history.replaceState(null, "", "#/");
  await send("token", {}, token); // An old address must not replace a token that works.
  remember("lecturer", { token });
  ownToken = token;
}
