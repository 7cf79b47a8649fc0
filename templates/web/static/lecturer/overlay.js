// Lays new HTML over what is shown, changing only what differs, so that focus, scrolling and typing are undisturbed.
// An element with data-key follows its key wherever it moves. Any other is matched by its tag, in order.

// These are the script's or the user's, and the server does not know of them.
const OWN_ATTRIBUTES = ["open", "aria-invalid", "aria-errormessage", "data-loaded", "aria-busy"];
const isOwn = (node) => node.matches?.(".refusal");
const keyOf = (node) => `${node.nodeName} ${node.dataset?.key ?? node.id ?? ""} ${node.classList?.[0] ?? ""}`;

// `follows` says whether a control takes the server's value. Returns the elements that are new.
export function overlay(shown, fresh, follows) {
  const waiting = new Map();
  for (const node of [...shown.childNodes].filter((node) => !isOwn(node))) {
    waiting.set(keyOf(node), [...(waiting.get(keyOf(node)) ?? []), node]);
  }
  const added = [];
  const wanted = [...fresh.childNodes].map((node) => {
    const old = waiting.get(keyOf(node))?.shift();
    added.push(...(old ? update(old, node, follows) : node.nodeType === Node.ELEMENT_NODE ? [node] : []));
    return old ?? node;
  });
  for (const node of [...waiting.values()].flat()) node.remove();
  let next = shown.firstChild;
  for (const node of wanted) {
    while (next && isOwn(next)) next = next.nextSibling;
    if (node === next) next = next.nextSibling;
    else shown.insertBefore(node, next);
  }
  return added;
}

function update(old, fresh, follows) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return [];
  }
  const isControl = old.matches("input:not([type=file]), select, textarea");
  const { value, checked } = isControl && follows(old) ? fresh : old;
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !OWN_ATTRIBUTES.includes(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  const added = old.dataset.load ? [] : overlay(old, fresh, follows);
  if (isControl && old.matches("[type=checkbox], [type=radio]")) old.checked = checked;
  else if (isControl && old.value !== value) old.value = value;
  return added;
}
