// The price ladder. The server draws the public book; this adds the seat's own orders, and trades by pointer and by key.
import { filters } from "./display.js";
import { $, $$, part } from "./dom.js";
import { placeOf } from "./rows.js";
import { act, events, ownOrders } from "./screen.js";
import { choose } from "./slots.js";

const ROW = 19; // pixels, as in ladder.css
const DOUBLE = 400; // milliseconds from a press to one that is its double
const MOST_OWN = 2; // orders in a cell
const OWN_COLUMN = { buy: 0, sell: 4 };
const TRADES = { 1: "buy", 3: "sell" }; // by column

const isSeat = Boolean($("#identity")); // the desk has no orders of its own
const ladders = new Map(); // by slot

class Ladder {
  hovered = false;
  middle = ""; // the price of the middle row, while it is held
  cursor = null; // the price of the row that the keys act on
  carried = null; // the id of the order that is being moved
  acted = { what: null, at: 0 };

  constructor(slot) {
    this.body = $(".tool-body", slot);
    this.answer = $(".tool-answer", slot);
    if ($("#ticket")) {
      [this.controls, this.hint] = [part(".ladder-controls"), part(".ladder-hint")];
      this.body.after(this.controls);
      this.answer.append(this.hint);
      this.controls.addEventListener("click", ({ target }) => target.dataset.size && this.setSize(target));
      this.controls.addEventListener("input", () => this.describe());
      this.describe();
    }
    filters.set(this.body.id, (html) => !this.middle || !html.includes("data-middle") || html.includes(`data-middle="${this.middle}"`));
    const listen = (type, handler, options) => this.body.addEventListener(type, handler.bind(this), options);
    listen("pointerenter", ({ pointerType }) => this.hover(pointerType === "mouse"));
    listen("pointerleave", () => this.hover(false));
    listen("focus", () => this.body.matches(":focus-visible") && this.moveCursor(0));
    listen("blur", this.leave);
    listen("wheel", this.scroll, { passive: false });
    listen("pointerdown", this.press);
    listen("pointermove", (event) => this.carried && this.aim(this.rowAt(event)));
    listen("pointerup", this.lift);
    listen("pointercancel", this.leave);
    listen("keydown", this.key);
    this.observer = new ResizeObserver(() => this.fit());
    this.observer.observe(this.body);
  }

  field = (name) => this.controls && $(`[name=${name}]`, this.controls);
  rows = () => [...($(".price-ladder tbody", this.body)?.rows ?? [])];
  rowOf = (price) => this.rows().find((row) => row.dataset.price === price);
  rowAt = ({ clientX, clientY }) => this.rows().find((row) => row.contains(document.elementFromPoint(clientX, clientY)));

  /** The title and the headings take three rows. The count is odd, so that one row is the middle. */
  fit() {
    const rows = Math.floor((this.body.clientHeight / ROW - 3.6) / 2) * 2 + 1;
    if (this.body.clientHeight) choose(this.body, { rows: String(Math.min(Math.max(rows, 7), 61)) });
  }

  hold(middle = this.middle || $(".price-ladder", this.body)?.dataset.middle || "") {
    this.middle = middle;
    choose(this.body, { middle });
  }

  hover(hovered) {
    this.hovered = hovered;
    if (hovered) this.hold();
    else if (this.cursor === null) this.hold("");
  }

  leave() {
    this.carried = this.cursor = null;
    if (!this.hovered) this.hold("");
    this.decorate();
  }

  shift(by) {
    const rows = this.rows();
    const row = rows[Math.min(Math.max(rows.indexOf(this.rowOf(this.middle)) + by, 0), rows.length - 1)];
    if (row) this.hold(row.dataset.price);
  }

  scroll(event) {
    if (getComputedStyle($("#workspace")).display === "grid") return; // the page itself scrolls on a small screen
    event.preventDefault();
    this.hold();
    this.shift(2 * Math.sign(event.deltaY));
  }

  moveCursor(by) {
    this.hold();
    const rows = this.rows();
    const to = rows.indexOf(this.rowOf(this.cursor ?? this.middle)) + by;
    this.aim(rows[Math.min(Math.max(to, 0), rows.length - 1)]);
    if (by && (to < 1 || to > rows.length - 2)) this.shift(3 * by);
    if (by) this.answer.replaceChildren(this.rowOf(this.cursor)?.cells[2].textContent ?? "");
  }

  aim(row) {
    if (!row || row.dataset.price === this.cursor) return;
    this.cursor = row.dataset.price;
    this.decorate();
  }

  press(event) {
    const own = event.target.closest(".own[data-order]");
    this.pressed = event.button ? null : { row: this.rowAt(event), column: event.target.closest("td")?.cellIndex };
    if (!own || event.button || !this.controls) return;
    this.hold();
    this.carried = own.dataset.order;
    this.body.setPointerCapture(event.pointerId);
  }

  lift(event) {
    const [row, order, pressed] = [this.rowAt(event), this.carried, this.pressed];
    this.pressed = null;
    if (order) this.leave();
    if (!row || !pressed) return;
    if (order && row === pressed.row) this.send({ do: "cancel", order: Number(order) });
    else if (order) this.send({ do: "amend", order: Number(order), price: row.dataset.typed });
    else if (row === pressed.row && pressed.column in TRADES) this.trade(TRADES[pressed.column], row);
  }

  key(event) {
    const row = this.rowOf(this.cursor);
    const own = row && $(".own[data-order]", row)?.dataset.order;
    const cancel = () => own && this.send({ do: "cancel", order: Number(own) });
    const sizes = Object.fromEntries($$("[data-size]", this.controls ?? this.answer).map((button, n) => [n + 1, () => this.setSize(button)]));
    const moves = { arrowup: () => this.moveCursor(-1), arrowdown: () => this.moveCursor(1), home: () => this.recentre() };
    const trades = {
      ...sizes,
      a: () => this.field("armed").click(),
      b: () => row && this.trade("buy", row),
      s: () => row && this.trade("sell", row),
      x: cancel,
      delete: cancel,
      m: () => (this.carried = own ?? null),
      enter: () => this.putDown(row),
      escape: () => (this.carried ? (this.carried = null) : this.disarm()),
    };
    const key = event.key.toLowerCase();
    const handler = moves[key] ?? (this.controls && trades[key]);
    if (!handler || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (key in moves || !event.repeat) handler();
    this.decorate();
  }

  recentre() {
    this.cursor = null;
    this.hold("");
  }

  putDown(row) {
    if (this.carried && row) this.send({ do: "amend", order: Number(this.carried), price: row.dataset.typed });
    this.carried = null;
  }

  trade(side, row) {
    if (!this.controls) return;
    const order = { contract: this.contract, side, price: row.dataset.typed, quantity: this.field("size").value };
    if (!this.field("armed").checked) return events.dispatchEvent(new CustomEvent("prepare", { detail: order }));
    const position = $("#ticket [name=position]")?.value || null;
    this.send({ do: "enter", ...order, account: this.field("account").value, position });
  }

  /** The second half of a double press does nothing, even if another order has taken the first one's place. */
  send(request) {
    const what = request.do === "enter" ? JSON.stringify(request) : request.do;
    const doubled = what === this.acted.what && performance.now() - this.acted.at < DOUBLE;
    this.acted = { what, at: performance.now() };
    if (!doubled) act(request, this.answer);
  }

  setSize(button) {
    this.field("size").value = button.dataset.size;
    this.describe();
  }

  disarm() {
    if (!this.controls) return;
    this.field("armed").checked = false;
    this.describe();
  }

  describe() {
    const armed = this.field("armed").checked;
    this.body.closest(".slot").classList.toggle("armed", armed);
    this.hint.textContent = this.hint.dataset[armed ? "armed" : "safe"];
    this.answer.replaceChildren(this.hint);
    for (const button of $$("[data-size]", this.controls)) button.setAttribute("aria-pressed", button.dataset.size === this.field("size").value);
  }

  follow(frame) {
    if (frame.panels?.[this.body.id]) {
      const contract = $(".tool", this.body)?.dataset.contract;
      if (this.hovered && !this.middle && contract === this.contract) this.hold();
      if (contract !== this.contract) this.disarm();
      this.contract = contract;
    }
    const accounts = this.field("account");
    if (accounts && (frame.panels?.accounts || !accounts.length)) {
      accounts.replaceChildren(...$$("#accounts option").map((option) => new Option(option.value)));
    }
    if (frame.panels?.[this.body.id] || frame.rows?.orders || frame.places || frame.reset) this.decorate();
  }

  decorate() {
    for (const row of this.rows()) {
      row.toggleAttribute("data-cursor", row.dataset.price === this.cursor);
      for (const [side, column] of Object.entries(isSeat ? OWN_COLUMN : {})) {
        const [orders, cell] = [ownOrders(this.contract, `${side} ${row.dataset.price}`), row.cells[column]];
        if (!orders.length && !cell.firstChild) continue;
        const chips = orders.slice(0, MOST_OWN).map((order) => this.chip(order));
        cell.replaceChildren(...chips, orders.length > MOST_OWN ? `+${orders.length - MOST_OWN}` : "");
        if (!orders.length) cell.replaceChildren();
      }
    }
  }

  /** An order's open quantity and its place in the queue. */
  chip({ dataset: { order }, cells }) {
    const [chip, place] = [part(".own"), placeOf(order)];
    chip.dataset.order = order;
    chip.textContent = cells[5].textContent;
    if (place) [chip.dataset.place, chip.title] = [parseInt(place, 10) || 1, `${place} · ${chip.title}`];
    chip.classList.toggle("carried", order === this.carried);
    return chip;
  }
}

export function nextLadder() {
  const bodies = [...ladders.values()].map((ladder) => ladder.body);
  bodies[(bodies.indexOf(document.activeElement) + 1) % bodies.length]?.focus();
}

events.addEventListener("arranged", () => {
  for (const [slot, ladder] of ladders) {
    if (slot.isConnected) continue;
    ladder.observer.disconnect();
    filters.delete(ladder.body.id);
    ladders.delete(slot);
  }
  for (const slot of $$("#workspace .slot[data-panel=ladder]")) if (!ladders.has(slot)) ladders.set(slot, new Ladder(slot));
});
events.addEventListener("drawn", ({ detail: frame }) => ladders.forEach((ladder) => ladder.follow(frame)));
events.addEventListener("contract", () => ladders.forEach((ladder, slot) => slot.matches(".pinned") || ladder.recentre()));
events.addEventListener("run", () => {
  for (const ladder of ladders.values()) {
    ladder.recentre();
    ladder.disarm();
  }
});
