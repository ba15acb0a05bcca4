// Puts each frame on the page. Nothing moves while the pointer rests on a control inside it.
import { $, $$ } from "./dom.js";
import { parseWithIds, patchChildren, patchElement } from "./patch.js";

const HOLDABLE = "[role=tabpanel] tbody, #messages, #depth";

const wanted = new Map(); // for each table: its rows' HTML by key
const drawn = new WeakMap(); // for each row: the HTML that it shows
const heldPanels = new Map();
const places = new Map(); // for each order: its place in the queue
let held = null; // the table or panel under the pointer

function hold(element) {
  if (element === held) return;
  const released = held;
  held = element;
  if (heldPanels.has(released?.id)) drawPanel(released.id, heldPanels.get(released.id));
  if (wanted.has(released?.id)) drawRows(released.id);
}

document.addEventListener("pointermove", (event) => hold(event.target.closest?.("button, select")?.closest(HOLDABLE) ?? null));
document.addEventListener("pointerdown", (event) => hold(event.target.closest?.(HOLDABLE) ?? null));
document.documentElement.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && hold(null));
for (const type of ["pointercancel", "keydown"]) addEventListener(type, () => hold(null));
addEventListener("click", () => setTimeout(hold, 0, null), true); // also after a click that guard.js has stopped

export function display(frame) {
  if (frame.reset) {
    held = null;
    places.clear();
    for (const rows of wanted.values()) rows.clear();
  }
  for (const [id, html] of Object.entries(frame.panels ?? {})) drawPanel(id, html);
  for (const [id, { put, drop }] of Object.entries(frame.rows ?? {})) {
    const rows = wanted.get(id) ?? wanted.set(id, new Map()).get(id);
    for (const key of drop) rows.delete(key);
    for (const [key, html] of put) rows.set(key, html);
  }
  for (const id of frame.reset ? wanted.keys() : Object.keys(frame.rows ?? {})) drawRows(id);
  for (const [order, text] of Object.entries(frame.places ?? {})) places.set(order, text);
  if (frame.places || frame.rows || frame.reset) drawPlaces();
  if (!frame.facts) return;
  $("#clock").textContent = frame.facts.clock;
  $("#pace")?.replaceChildren(frame.facts.speed > 1 ? `×${frame.facts.speed}` : "");
}

function drawPanel(id, html) {
  const panel = document.getElementById(id);
  heldPanels.delete(id);
  if (panel && panel === held) heldPanels.set(id, html);
  else if (panel) patchChildren(panel, html);
}

function parseRow(html, table, key) {
  const fragment = parseWithIds(html.trim(), `${table}/${key}`);
  fragment.firstChild.id = `${table}/${key}`;
  fragment.firstChild.dataset.row = key;
  return fragment;
}

/** Rows change in place at once. They are added and taken away only while the table is not held. */
function drawRows(id) {
  const table = document.getElementById(id);
  if (!table) return;
  const rows = wanted.get(id);
  const present = new Map($$(":scope > [data-row]", table).map((row) => [Number(row.dataset.row), row]));
  let below = null;
  for (const key of [...rows.keys()].sort((a, b) => a - b)) {
    let row = present.get(key);
    if (!row && table === held) continue;
    if (!row || drawn.get(row) !== rows.get(key)) {
      const fresh = parseRow(rows.get(key), id, key);
      if (row) patchElement(row, fresh);
      else row = table.insertBefore(fresh.firstChild, below);
      drawn.set(row, rows.get(key));
    }
    present.delete(key);
    below = row;
  }
  if (table !== held) for (const row of present.values()) row.remove();
  const live = $$(":scope > [data-row]:not(.ended)", table).length;
  $(`#${id}-label`)?.toggleAttribute("data-count", live > 0);
  $(`#${id}-label[data-count]`)?.setAttribute("data-count", live);
  drawPlaces(table);
}

function drawPlaces(within = document) {
  for (const cell of $$(".queue", within)) {
    const row = cell.parentElement;
    const text = (row.classList.contains("open") && places.get(row.dataset.order)) || "";
    if (cell.textContent !== text) cell.textContent = text;
  }
}
