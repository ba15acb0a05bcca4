// Builds the page from a layout: a tree whose leaves are slots. `Slot` in requests.py describes a node.
import { $, $$, on, part } from "./dom.js";
import { events, lookAt } from "./screen.js";

const LEAST = 60; // pixels that a divider leaves to each neighbour
const STEP = 20; // pixels for an arrow key

const home = $("#workspace");
const fixed = new Map($$("#parked > .slot").map((slot) => [slot.dataset.panel, slot]));
const nodes = new WeakMap(); // for each element: its node
let drawn = new Map(); // the slots that hold a tool, by id
let [root, count] = [null, 0];

export const leavesOf = (node) => node.parts?.flatMap(leavesOf) ?? [node];
export const nodeOf = (element) => nodes.get(element.closest(".slot"));
export const isFixed = (panel) => fixed.has(panel);
export const layout = () => root;

for (const slot of fixed.values()) slot.append(part(".arrange"));

/** A slot that keeps its `id` keeps its element. The server draws one that gets a new id afresh. */
export function show(tree) {
  const before = drawn;
  [root, drawn] = [tree, new Map()];
  const focused = document.activeElement;
  $("#parked").append(...fixed.values());
  home.replaceChildren(build(tree, before));
  focused?.focus({ preventScroll: true });
  lookAt({ layout: root });
  events.dispatchEvent(new Event("arranged"));
}

/** Change what is chosen in a slot's own selectors. */
export function choose(element, choices) {
  const node = nodeOf(element);
  if (!node || Object.entries(choices).every(([name, value]) => (node.choices?.[name] ?? "") === value)) return;
  node.choices = { ...node.choices, ...choices };
  lookAt({ layout: root });
}

function build(node, before) {
  const element = node.parts ? split(node, before) : (fixed.get(node.panel) ?? toolSlot(node, before));
  nodes.set(element, node);
  element.classList.toggle("pinned", Boolean(node.pin));
  size(element);
  return element;
}

function size(element) {
  const { size = 1 } = nodes.get(element);
  element.classList.toggle("fitted", !size);
  element.style.flexGrow = size;
}

function split(node, before) {
  const element = document.createElement("div");
  element.className = `split ${node.across ? "across" : "down"}`;
  for (const child of node.parts) {
    if (element.firstChild) element.append(divider(node, child));
    element.append(build(child, before));
  }
  const panels = leavesOf(node.parts.at(-1)).map((leaf) => leaf.panel);
  element.classList.toggle("ends-in-orders", !node.across && panels.includes("blotter") && !panels.includes("side"));
  return element;
}

function divider({ across, parts }, after) {
  const element = part(".divider");
  const sum = (nodes) => nodes.reduce((total, { size = 1 }) => total + size, 0);
  element.setAttribute("aria-orientation", across ? "vertical" : "horizontal");
  element.setAttribute("aria-valuenow", Math.round((100 * sum(parts.slice(0, parts.indexOf(after)))) / (sum(parts) || 1)));
  return element;
}

function toolSlot(node, before) {
  node.id ||= ++count;
  const element = before.get(node.id) ?? part(".slot");
  if (!before.has(node.id)) element.append(part(".arrange"));
  element.dataset.panel = node.panel ?? "";
  $(".tool-body", element).id = `slot-${node.id}`;
  drawn.set(node.id, element);
  return element;
}

/** Give each part of the divider's split its present share, with so many pixels moved across the divider. */
function move(divider, pixels) {
  const split = divider.parentElement;
  const parts = $$(":scope > :not(.divider)", split);
  const lengths = parts.map((each) => each.getBoundingClientRect()[split.matches(".across") ? "width" : "height"]);
  const n = parts.indexOf(divider.previousElementSibling);
  const by = Math.min(Math.max(pixels, Math.min(LEAST - lengths[n], 0)), Math.max(lengths[n + 1] - LEAST, 0));
  [lengths[n], lengths[n + 1]] = [lengths[n] + by, lengths[n + 1] - by];
  const sum = (values) => values.reduce((a, b) => a + b);
  parts.forEach((each, m) => {
    nodes.get(each).size = Math.round((1000 * lengths[m]) / sum(lengths)) / 10;
    size(each);
  });
  divider.setAttribute("aria-valuenow", Math.round((100 * sum(lengths.slice(0, n + 1))) / sum(lengths)));
}

function settle() {
  lookAt({ layout: root });
  events.dispatchEvent(new Event("resized"));
}

on("pointerdown", ".divider", (divider, event) => {
  event.preventDefault();
  divider.setPointerCapture(event.pointerId);
  const across = divider.parentElement.matches(".across");
  divider.onpointermove = ({ clientX, clientY }) => {
    const { x, y, width, height } = divider.getBoundingClientRect();
    move(divider, across ? clientX - x - width / 2 : clientY - y - height / 2);
  };
  divider.onlostpointercapture = () => {
    divider.onpointermove = null;
    settle();
  };
});

on("keydown", ".divider", (divider, event) => {
  const way = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (!way) return;
  event.preventDefault();
  move(divider, way * STEP);
  settle();
});
