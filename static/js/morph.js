// Make an element match new HTML by changing only what differs, so focus, scroll, open menus and a press survive.

// Attributes that the page sets itself, which the server's HTML knows nothing of.
const LOCAL = new Set(["open", "data-own", "data-chosen", "data-row"]);

const keyOf = (node) => `${node.nodeName} ${node.dataset?.key ?? ""}`;

export function morphChildren(element, wanted) {
  let old = element.firstChild;
  for (const fresh of [...wanted.childNodes]) {
    let match = old;
    if (fresh.dataset?.key) while (match && keyOf(match) !== keyOf(fresh)) match = match.nextSibling;
    else while (match && !match.dataset?.key && keyOf(match) !== keyOf(fresh)) match = match.nextSibling;
    if (match && keyOf(match) === keyOf(fresh)) {
      removeUpTo(old, match);
      morph(match, fresh);
      old = match.nextSibling;
    } else {
      element.insertBefore(fresh, old);
    }
  }
  removeUpTo(old, null);
}

export function morph(node, fresh) {
  if (node.isEqualNode(fresh)) return;
  if (node.nodeType !== Node.ELEMENT_NODE) {
    node.nodeValue = fresh.nodeValue;
    return;
  }
  if (fresh.hasAttribute("data-kept")) return;
  for (const { name } of [...node.attributes]) {
    if (!fresh.hasAttribute(name) && !LOCAL.has(name)) node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  const chosen = node instanceof HTMLSelectElement ? fresh.value : null;
  morphChildren(node, fresh);
  if (chosen !== null) node.value = chosen;
}

function removeUpTo(node, end) {
  while (node !== end) {
    const next = node.nextSibling;
    node.remove();
    node = next;
  }
}
