// The order ticket, and the list of inactive orders.
import { $, $$, on } from "./dom.js";
import { keys } from "./keys.js";
import { orderForm, stopOf } from "./order-form.js";
import { rowsOf } from "./rows.js";
import { act, events, look, lookAt, showTab } from "./screen.js";
import { nodeOf } from "./slots.js";

const ticket = $("#ticket");
const fields = ticket.elements;

// These belong to one order. The next begins as a plain limit order for the day.
const TERMS = ["type", "validity", "until", "stop", "trigger", "trigger_price", "watched", "peak", "all_or_none", "short", "give_up", "evening", "category", "afk"];
const terms = TERMS.map((name) => fields[name]).filter(Boolean);
const stateOf = (field) => (field.type === "checkbox" ? "checked" : "value");
const plain = new Map(terms.map((field) => [field, field[stateOf(field)]]));
const edited = new Set(); // the fields that were changed since an order was last sent
let restingValidity = null; // the one that a market order's has taken the place of

const contract = () => {
  const pin = nodeOf(ticket)?.pin;
  return pin && $(`#watch [data-contract="${CSS.escape(pin)}"]`) ? pin : look.contract;
};

function request() {
  const { trigger, trigger_price, watched, level, method, mark, ...typed } = Object.fromEntries(new FormData(ticket));
  return {
    ...typed,
    do: "enter",
    contract: contract(),
    until: typed.validity === "gtd" ? typed.until : "",
    position: typed.position || null,
    category: typed.category || null,
    self_match: level ? { level: Number(level), method: Number(method), id: mark } : null,
    ...Object.fromEntries($$("[type=checkbox]", ticket).map((box) => [box.name, box.checked])),
    stop: fields.stop.checked ? stopOf(fields) : null,
  };
}

const form = orderForm(ticket, request);

/** Fit the price and the validity to the order's type. */
function followType() {
  const type = fields.type.value;
  const cannotRest = ["market", "imbalance"].includes(type);
  fields.price.disabled = !["limit", "midpoint"].includes(type);
  if (type === "midpoint" && !edited.has(fields.price)) fields.price.value = ""; // it would be the order's limit
  if (cannotRest && ["day", "gtd", "gtc"].includes(fields.validity.value)) {
    [restingValidity, fields.validity.value] = [fields.validity.value, "fak"];
  } else if (!cannotRest && restingValidity) {
    [restingValidity, fields.validity.value] = [null, restingValidity];
  }
}

/** The price goes with the terms, or a second Enter would send a stop's price as a plain order. */
function clearTerms() {
  const used = terms.filter((field) => field[stateOf(field)] !== plain.get(field));
  if (!used.length) return;
  for (const field of used) field[stateOf(field)] = plain.get(field);
  if (!edited.has(fields.price)) fields.price.value = "";
  restingValidity = null;
  followType();
  form.refresh();
}

function begin(side) {
  fields.side.value = side;
  fields.quantity.focus();
  fields.quantity.select();
}
Object.assign(keys, { b: () => begin("buy"), s: () => begin("sell") });

// An order that still waits for its answer is not sent a second time.
const unanswered = new Set();

ticket.addEventListener("submit", async (event) => {
  event.preventDefault();
  await form.settled();
  const sent = request();
  const text = JSON.stringify(sent);
  if (unanswered.has(text)) return;
  unanswered.add(text);
  edited.clear();
  const answer = await act(sent);
  if (answer?.ok && !terms.some((field) => edited.has(field))) clearTerms(); // unless the next order is being written
  unanswered.delete(text);
  if (answer?.ok && !$(".amending") && $("#member-tab").hidden) showTab(sent.inactive ? "inactive" : "orders");
});

ticket.addEventListener("input", (event) => edited.add(event.target), { capture: true });
fields.type.addEventListener("input", followType);
fields.validity.addEventListener("input", () => (restingValidity = null));
events.addEventListener("run", clearTerms);
events.addEventListener("drawn", ({ detail: frame }) => frame.reset && queueMicrotask(form.refresh)); // once it is live again

function followContract() {
  const shown = $("#ticket-contract");
  if (shown.value === contract()) return;
  if (shown.value) fields.price.value = fields.trigger_price.value = "";
  shown.value = contract();
  form.refresh();
}
for (const type of ["contract", "arranged"]) events.addEventListener(type, followContract);
events.addEventListener("drawn", ({ detail: frame }) => frame.panels?.watch && followContract());
followContract();

/** A ticket that is pinned to another contract is left alone. */
function prepare({ contract: code, side, price, quantity = fields.quantity.value }) {
  if (!nodeOf(ticket)?.pin) lookAt({ contract: code });
  if (code !== contract()) return;
  fields.type.value = "limit";
  followType();
  edited.add(fields.price);
  [fields.price.value, fields.quantity.value] = [price, quantity];
  begin(side);
  form.refresh();
}
events.addEventListener("prepare", ({ detail }) => prepare(detail));

// A row of the depth fills the ticket with the order that would trade against it.
on("click", ".ladders [data-level]", (row) => {
  const side = row.closest("[data-side]").dataset.side === "buy" ? "sell" : "buy";
  prepare({ contract: row.closest(".ladders").dataset.contract, side, price: $("th", row).textContent.trim().replace("–", "") });
});

on("pointerover", ".ladders", (depth, event) => {
  const side = event.target.closest("[data-level]")?.closest("[data-side]").dataset.side;
  depth.parentElement.title = side ? ticket.dataset[`${side}Hint`] : "";
});

// On a phone, Buy and Sell stay at the foot of the screen while the ticket is out of sight.
on("click", "[data-begins]", ({ dataset }) => {
  ticket.scrollIntoView();
  begin(dataset.begins);
});
new IntersectionObserver((seen) => ($("#reach").hidden = seen.at(-1).isIntersecting)).observe($(".sides", ticket));

on("click", "#send-all", () => {
  const orders = rowsOf("inactive").map((row) => Number(row.dataset.order));
  act({ do: "activate", orders: orders.reverse().slice(0, 100) }).then((answer) => {
    if (answer?.ok && orders.length <= 100) showTab("orders");
  });
});

on("submit", "#paste form", async (paste, event) => {
  if (event.submitter.value === "close") return;
  event.preventDefault();
  const { text } = paste.elements;
  const pasted = { do: "paste", text: text.value, contract: contract(), account: fields.account.value };
  text.readOnly = event.submitter.disabled = true;
  const answer = await act(pasted, $(".outcome", paste));
  text.readOnly = event.submitter.disabled = false;
  text.value = answer?.left ?? text.value;
  if (answer?.ok) {
    $("#answer").replaceChildren(...$(".outcome", paste).children);
    $("#paste").close();
  }
});
