// Updates part of a live screen with htmx's morph, which changes only what differs, so focus, scroll and typed text stay.
// It calls the morph as an extension may, because a swap is asynchronous and a frame must be drawn at once.
import { $$, parse } from "./dom.js";

const STATEFUL = "[data-key], [data-kept], details, input, select, textarea";
let api;

htmx.config.morphSkip = "[data-kept]"; // a script fills these
htmx.config.morphIgnore.push("open", "data-own", "data-chosen", "data-cursor"); // the page sets these, and the server does not know
htmx.registerExtension("patch", {
  init: (internals) => (api = internals),
  htmx_before_morph_node(node, { newNode }) {
    // Left to itself, htmx would overwrite typed text with a new default, and ignore a newly selected option.
    if (node.matches("input") && newNode.hasAttribute("value")) node.defaultValue = newNode.defaultValue;
    if (!node.matches("select") || node.isEqualNode(newNode)) return;
    const { value } = newNode;
    queueMicrotask(() => (node.value = value));
  },
});

/** htmx recognises an element by its id, so each that has a key or state gets one, from the keys that lead to it. */
export function parseWithIds(html, prefix) {
  const [fragment, paths, counts] = [parse(html), new Map(), {}];
  for (const element of $$(STATEFUL, fragment)) {
    const parent = paths.get(element.parentElement?.closest(STATEFUL)) ?? prefix;
    const path = `${parent}/${element.dataset.key ?? element.getAttribute("name") ?? element.tagName}`;
    counts[path] = (counts[path] ?? 0) + 1;
    paths.set(element, `${path}:${counts[path]}`);
    element.id ||= paths.get(element);
  }
  return fragment;
}

export const patchChildren = (element, html) => api.morph(element, parseWithIds(html, element.id), true);
export const patchElement = (element, fragment) => api.morph(element, fragment, false);
