// The private tables. Only the rows that are near the top, or have been scrolled to, are on the page, so a frame costs
// the same however many orders a seat has.
import { $, $$, on } from "./dom.js";
import { held, onRelease } from "./hold.js";
import { parseWithIds, patchElement } from "./patch.js";

const PAGE = 40; // rows

const tables = new Map();
const places = new Map(); // for each order: its place in the queue
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ı", "i");
const textOf = (cell) => cell.dataset.text ?? cell.textContent;
let [words, onlyLive] = [[], false];

/** All of a table's rows, the newest first, whether or not they are on the page. */
export const rowsOf = (id) => tables.get(id)?.newestFirst() ?? [];
export const placeOf = (order) => places.get(order) ?? "";

class Table {
  rows = new Map(); // by key
  count = PAGE;
  column = null;
  direction = 1;

  constructor(body) {
    this.body = body;
  }

  newestFirst() {
    return [...this.rows].sort(([a], [b]) => b - a).map(([, row]) => row);
  }

  /** A row on the page changes in place at once, even while the table is held. */
  put(key, html) {
    const fresh = parseWithIds(html.trim(), `${this.body.id}/${key}`);
    const [row, before] = [fresh.firstChild, this.rows.get(key)];
    row.id = `${this.body.id}/${key}`;
    row.dataset.row = key;
    const shown = before?.isConnected ? before : document.getElementById(row.id);
    if (shown) patchElement(shown, fresh);
    this.rows.set(key, shown ?? row);
  }

  wanted() {
    const filtered = this.body.closest(".blotter");
    const fits = (row) => {
      const text = words.length ? fold([...row.cells].map(textOf).join(" ")) : "";
      return words.every((word) => text.includes(word)) && !(onlyLive && row.classList.contains("ended"));
    };
    const rows = filtered ? this.newestFirst().filter(fits) : this.newestFirst();
    if (this.column !== null) {
      const [of, sign] = [(row) => row.cells[this.column], this.direction];
      const compare = (a, b) => ("value" in a.dataset ? a.dataset.value - b.dataset.value : collator.compare(textOf(a), textOf(b)));
      rows.sort((a, b) => sign * compare(of(a), of(b)));
    }
    const inUse = (row) => row.isConnected && (row === document.activeElement || row.nextElementSibling?.matches(".amending"));
    return rows.filter((row, n) => n < this.count || inUse(row));
  }

  draw() {
    const { body } = this;
    if (body !== held()) this.arrange(this.wanted());
    const label = document.getElementById(`${body.id}-label`);
    if (!label) return;
    const live = String([...this.rows.values()].filter((row) => !row.classList.contains("ended")).length || "");
    if ((label.dataset.count ?? "") !== live) live ? (label.dataset.count = live) : delete label.dataset.count;
    body.parentElement.parentElement.toggleAttribute("data-has-rows", this.rows.size > 0);
    drawPlaces(body);
  }

  arrange(rows) {
    const kept = new Set(rows);
    for (const row of $$(":scope > [data-row]", this.body)) if (!kept.has(row)) row.remove();
    let next = this.body.firstElementChild;
    for (const row of rows) {
      while (next && !("row" in next.dataset)) next = next.nextElementSibling;
      if (row === next) next = next.nextElementSibling;
      else this.body.insertBefore(row, next);
    }
    const form = $(":scope > .amending", this.body);
    const amended = form && document.getElementById(form.dataset.of);
    if (amended && amended.nextElementSibling !== form) amended.after(form);
  }
}

function tableOf(id) {
  const body = document.getElementById(id);
  return tables.get(id) ?? (body && tables.set(id, new Table(body)).get(id));
}

export function takeRows(frame) {
  if (frame.reset) {
    places.clear();
    for (const table of tables.values()) table.rows.clear();
  }
  for (const [order, text] of Object.entries(frame.places ?? {})) text ? places.set(order, text) : places.delete(order);
  for (const [id, { put, drop }] of Object.entries(frame.rows ?? {})) {
    const table = tableOf(id);
    for (const key of table ? drop : []) table.rows.delete(key);
    for (const [key, html] of table ? put : []) table.put(key, html);
  }
  for (const [id, table] of tables) {
    if (frame.reset || frame.rows?.[id]) table.draw();
    else if (frame.places) drawPlaces(table.body);
  }
}

function drawPlaces(within) {
  for (const cell of $$(".queue", within)) {
    const row = cell.parentElement;
    const text = row.classList.contains("open") ? placeOf(row.dataset.order) : "";
    if (cell.textContent !== text) cell.textContent = text;
  }
}

function filter() {
  [words, onlyLive] = [fold($("#filter").value).split(/\s+/).filter(Boolean), $("#only-live").checked];
  for (const table of tables.values()) table.draw();
}

onRelease((element) => tables.get(element.id)?.draw());
on("input", "#filter, #only-live", filter);

// A third press on a heading goes back to the newest first.
on("click", "th > .sort", ({ parentElement: heading }) => {
  const table = tableOf($("tbody", heading.closest("table")).id);
  const again = table.column === heading.cellIndex;
  [table.column, table.direction] = again && table.direction < 0 ? [null, 1] : [heading.cellIndex, again ? -1 : 1];
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  if (table.column !== null) heading.setAttribute("aria-sort", table.direction > 0 ? "ascending" : "descending");
  table.draw();
});

addEventListener("scroll", ({ target: box }) => {
  const table = box.matches?.("[role=tabpanel], #messages") && tables.get(($("tbody", box) ?? box).id);
  if (!table) return;
  const nearTheEnd = box.scrollTop + 2 * box.clientHeight > box.scrollHeight && table.count < table.rows.size;
  const count = nearTheEnd ? table.count + PAGE : box.scrollTop ? table.count : PAGE;
  if (count === table.count) return;
  table.count = count;
  table.draw();
}, { capture: true, passive: true });
