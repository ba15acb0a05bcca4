// The order ticket, and the list of inactive orders.
import { $, $$, on } from "./dom.js";
import { keys } from "./keys.js";
import { orderForm, stopOf } from "./order-form.js";
import { act, events, facts, look, showTab } from "./screen.js";

const ticket = $("#ticket");
const fields = ticket.elements;

function request() {
  const { trigger, trigger_price, watched, ...typed } = Object.fromEntries(new FormData(ticket));
  return {
    ...typed,
    do: "enter",
    contract: look.contract,
    until: typed.validity === "gtd" ? typed.until : "",
    position: typed.position || null,
    ...Object.fromEntries($$("[type=checkbox]", ticket).map((box) => [box.name, box.checked])),
    stop: fields.stop.checked ? stopOf(fields) : null,
  };
}

const form = orderForm(ticket, request);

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
  const answer = await act(sent);
  unanswered.delete(text);
  if (answer?.ok && !$(".amending") && $("#member-tab").hidden) showTab(sent.inactive ? "inactive" : "orders");
});

fields.type.addEventListener("input", () => (fields.price.disabled = !["limit", "midpoint"].includes(fields.type.value)));

function followContract() {
  if ($("#ticket-contract").value) fields.price.value = fields.trigger_price.value = "";
  $("#ticket-contract").value = look.contract;
  form.refresh();
}
events.addEventListener("contract", followContract);
followContract();

// A row of the depth fills the ticket with the order that would trade against it.
on("click", "#depth [data-level]", (row) => {
  if (facts.contract !== look.contract) return;
  fields.type.value = "limit";
  fields.price.disabled = false;
  fields.price.value = $("th", row).textContent.trim().replace("–", "");
  begin(row.closest("[data-side]").dataset.side === "buy" ? "sell" : "buy");
  form.refresh();
});

on("pointerover", "#depth", (depth, event) => {
  const side = event.target.closest("[data-level]")?.closest("[data-side]").dataset.side;
  depth.title = side ? ticket.dataset[`${side}Hint`] : "";
});

on("click", "#send-all", () => {
  const orders = $$("#inactive [data-order]").map((row) => Number(row.dataset.order));
  act({ do: "activate", orders: orders.reverse().slice(0, 100) }).then((answer) => {
    if (answer?.ok && orders.length <= 100) showTab("orders");
  });
});

on("submit", "#paste form", async (paste, event) => {
  if (event.submitter.value === "close") return;
  event.preventDefault();
  const { text } = paste.elements;
  const pasted = { do: "paste", text: text.value, contract: look.contract, account: fields.account.value };
  text.readOnly = event.submitter.disabled = true;
  const answer = await act(pasted, $(".outcome", paste));
  text.readOnly = event.submitter.disabled = false;
  text.value = answer?.left ?? text.value;
  if (answer?.ok) {
    $("#answer").replaceChildren(...$(".outcome", paste).children);
    $("#paste").close();
  }
});
