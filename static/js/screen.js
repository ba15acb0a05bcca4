// What the workstation and the desk share: the view being looked at, requests and their answers, and the clock.
import * as connection from "./connection.js";
import { display } from "./display.js";
import { $, $$, on, parse } from "./dom.js";
import { rowsOf } from "./rows.js";

const UNCONFIRMED_AFTER = 1000; // milliseconds without an answer
const { mirror } = document.body.dataset; // the seat whose screen this repeats
const stored = `look ${location.pathname}`;

/** What this screen has asked the server to show, and the values that the server last sent beside the HTML. */
export const look = { contract: sessionStorage[stored] ?? "", by_order: false, explainer: false, seat: "", tool: "", choices: {}, tab: "" };
export const facts = {};

/** Fires "contract" when another is chosen, "run" when the room starts again, "drawn" after each frame, "refused" and "mirrored". */
export const events = new EventTarget();

let telling = false;

/** Several changes in one turn go as one message. */
function tellLook() {
  if (telling || mirror) return;
  telling = true;
  queueMicrotask(() => {
    telling = false;
    connection.tell({ do: "look", ...look });
  });
}

export function lookAt(changes) {
  const before = look.contract;
  Object.assign(look, changes);
  tellLook();
  sessionStorage[stored] = look.contract;
  $("#explainer").hidden = !look.explainer;
  for (const covered of $$("main > :not(#explainer, dialog)")) covered.inert = look.explainer;
  document.body.toggleAttribute("data-tools", Boolean(look.tool));
  $("#tools").hidden = !look.tool;
  $("#open-tools").setAttribute("aria-expanded", Boolean(look.tool));
  if (look.contract !== before) events.dispatchEvent(new Event("contract"));
}

export const notice = (name) => $(`[data-notice=${name}]`, $("#notices").content).cloneNode(true);

/** Where an answer shows: in the tool that the request came from, or else under the ticket if that is on the screen. */
export function outlet(from = null) {
  const own = from?.closest(".slot, #tools")?.querySelector(".tool-answer");
  return own ?? ($("#answer").closest("#parked") ? $("#spare-answer") : $("#answer"));
}

let unanswered = null; // the latest request as text, until its answer comes

/**
 * Send a request, and show what became of it in `place`. Resolves to the answer, or to null if it was not sent:
 * there is no connection, or the same request still waits for its answer.
 */
export async function act(request, place = outlet(), confirmed = false) {
  if (mirror) return null;
  if (!connection.isLive()) {
    if (!$(".warning", place)) place.replaceChildren();
    $("[data-notice=offline]", place)?.remove();
    place.append(notice("offline"));
    return null;
  }
  const text = JSON.stringify(request);
  if (text === unanswered) return null;
  unanswered = text;
  const timer = setTimeout(() => place.replaceChildren(notice("unconfirmed")), UNCONFIRMED_AFTER);
  const unasked = ["enter", "amend"].includes(request.do) && !$("#cautions")?.checked;
  const answer = await connection.ask({ ...request, run: facts.run, ask_first: !confirmed && !unasked });
  clearTimeout(timer);
  if (answer.question) await keyPress.over();
  if (text === unanswered) unanswered = null;
  if (answer.question) {
    place.replaceChildren();
    return confirm(answer.question) ? act(request, place, true) : null;
  }
  place.replaceChildren(parse(answer.html ?? ""));
  place.scrollTop = 0;
  if (!answer.ok) events.dispatchEvent(new Event("refused"));
  if (!answer.ok && !$(".amending:focus-within")) place.scrollIntoView({ block: "nearest" });
  return answer;
}

export function showTab(name) {
  for (const tab of $$("[role=tab]")) {
    const chosen = tab.id === `${name}-label`;
    tab.setAttribute("aria-selected", chosen);
    document.getElementById(tab.getAttribute("aria-controls")).hidden = !chosen;
  }
  $(".blotter").dataset.tab = name;
  if (look.tab !== name) lookAt({ tab: name });
}

export function explain(shown, contract = look.contract) {
  lookAt({ explainer: shown, contract });
  (shown ? $("#explainer") : $("#summary [data-explain]"))?.focus({ preventScroll: true });
}

function updateLabLink() {
  const link = $("#to-lab");
  if (!link) return;
  const address = new URL(link.href);
  address.searchParams.set("contract", facts.contract);
  link.href = address;
}

let own = new Map(); // the rows of the open orders, by contract, side and price

/** The seat's open orders at a level such as "buy 8200000", the oldest first. */
export const ownOrders = (contract, level) => own.get(`${contract} ${level}`) ?? [];

function markOwnOrders(frame) {
  const changed = frame.rows?.orders || frame.reset;
  if (changed) own = new Map();
  for (const row of changed ? rowsOf("orders").reverse() : []) {
    const key = `${row.dataset.contract} ${row.dataset.level}`;
    if (row.classList.contains("open")) (own.get(key) ?? own.set(key, []).get(key)).push(row);
  }
  for (const book of $$(".ladders")) {
    if (!changed && !frame.panels?.[book.closest("[data-holds]").id]) continue;
    for (const row of $$("[data-level]", book)) {
      const { level, order } = row.dataset;
      row.toggleAttribute("data-own", ownOrders(book.dataset.contract, level).some((each) => !order || each.dataset.order === order));
    }
  }
}

function centreRibbon() {
  const current = $("#ribbon [aria-current]");
  if (!current) return;
  $("#ribbon").scrollLeft = current.offsetLeft - ($("#ribbon").clientWidth - current.clientWidth) / 2;
  $("#news").classList.toggle("left", current.getBoundingClientRect().right > innerWidth * 0.52);
}

function takeFacts(fresh) {
  if (fresh.market !== document.body.dataset.market) location.reload(); // each market has its own ticket
  const before = { ...facts };
  Object.assign(facts, fresh);
  const { phase, running, trouble } = facts;
  for (const [name, value] of Object.entries({ phase, running, trouble })) if (value !== before[name]) document.body.dataset[name] = value;
  if ($("#speed") && facts.speed !== before.speed) $("#speed").value = facts.speed;
  if (facts.date !== before.date) $("#date").textContent = facts.date;
  if (fresh.instead_of === look.contract) lookAt({ contract: facts.contract });
  if (facts.contract !== before.contract) updateLabLink();
  if (before.run && before.run !== facts.run) {
    $("#answer").replaceChildren();
    events.dispatchEvent(new Event("run"));
  }
}

connection.events.addEventListener("open", tellLook);
connection.events.addEventListener("readmitted", () => $("#answer").replaceChildren(notice("readmitted")));
connection.events.addEventListener("frame", ({ detail: frame }) => {
  if (frame.mirror) events.dispatchEvent(new CustomEvent("mirrored", { detail: frame.mirror })); // first, as panels need their slots
  display(frame);
  if (frame.facts) takeFacts(frame.facts);
  if (frame.panels?.ribbon) centreRibbon();
  // A chief broker who is made a broker loses the member's tab, even while it is open.
  if (frame.reset && !$("[data-sees-member]") && $("#member-tab:not([hidden])")) showTab("orders");
  if (frame.panels?.identity) {
    const { barred, seesMember } = $("#identity [data-barred]")?.dataset ?? {};
    Object.assign(document.body.dataset, { bars: barred ?? "", seesFirm: seesMember !== undefined });
  }
  markOwnOrders(frame);
  events.dispatchEvent(new CustomEvent("drawn", { detail: frame }));
});

addEventListener("resize", centreRibbon);
on("change", "#by-order", (box) => lookAt({ by_order: box.checked }));
on("click", "[role=tab]", (tab) => showTab(tab.id.replace("-label", "")));
on("click", "[data-explain]", (button) => explain(true, button.dataset.explain));
on("click", "#close-explainer", () => explain(false));
on("click", "[data-dismiss]", (button) => button.parentElement.remove());
on("click", "[data-why]", (button) => {
  const reason = button.nextElementSibling.cloneNode(true);
  reason.hidden = false;
  $("#why div").replaceChildren(reason);
  $("#why").showModal();
});

on("click", "[data-request]", (button) => act(JSON.parse(button.dataset.request), outlet(button)));
on("click", "[data-do]:not([data-do=amend])", (button) => {
  const order = Number(button.closest("[data-order]").dataset.order);
  act(button.dataset.do === "activate" ? { do: "activate", orders: [order] } : { do: button.dataset.do, order });
});
on("click", "#run", () => act({ do: "clock", running: !facts.running }));
on("change", "#speed", (select) => act({ do: "clock", speed: Number(select.value) }));
on("click", "[data-skip]", () => act({ do: "skip", until: facts.until }));
on("click", "[data-opens=go-to]", () => {
  $("#go-to [name=day]").value = facts.day;
  $("#go-to .outcome").replaceChildren();
  $("#go-to [name=time]").select();
});
on("submit", "#go-to form", async (form, event) => {
  if (event.submitter.value === "close") return;
  event.preventDefault();
  const to = event.submitter.value ? { day: facts.tomorrow, time: facts.morning } : Object.fromEntries(new FormData(form));
  if ((await act({ do: "go_to", ...to }, $(".outcome", form)))?.ok) $("#go-to").close();
});
on("submit", "#again form", (form, { submitter }) => {
  if (submitter.value !== "again") return;
  lookAt({ explainer: false });
  act({ do: "again", scenario: form.elements.scenario.value, in_collection: !form.elements.early.checked });
});

$("#by-order").checked = $("#only-live").checked = false;
$("#filter").value = "";
$(".blotter").dataset.tab = $("[role=tab][aria-selected=true]").id.replace("-label", "");
connection.connect(() => ({ language: document.documentElement.lang, contract: look.contract, ...(mirror && { seat: mirror }) }));
