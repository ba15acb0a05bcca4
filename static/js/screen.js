// What the workstation and the desk share: the view being looked at, requests and their answers, and the clock.
import * as connection from "./connection.js";
import { display } from "./display.js";
import { $, $$, on, parse } from "./dom.js";

const UNCONFIRMED_AFTER = 1000; // milliseconds without an answer
const stored = `look ${location.pathname}`;

/** What this screen has asked the server to show, and the values that the server last sent beside the HTML. */
export const look = { contract: sessionStorage[stored] ?? "", by_order: false, explainer: false, seat: "", tool: "", choices: {} };
export const facts = {};

/** Fires "contract" when another is chosen, "run" when the room starts again, and "drawn" after each frame. */
export const events = new EventTarget();

export function lookAt(changes) {
  const before = look.contract;
  Object.assign(look, changes);
  connection.tell({ do: "look", ...look });
  sessionStorage[stored] = look.contract;
  $("#explainer").hidden = !look.explainer;
  for (const covered of $$("main > :not(#explainer, dialog)")) covered.inert = look.explainer;
  for (const covered of $$("main > :is(.market, .side)")) covered.inert ||= Boolean(look.tool);
  $("#tools").hidden = !look.tool;
  $("#open-tools").setAttribute("aria-expanded", Boolean(look.tool));
  if (look.contract !== before) events.dispatchEvent(new Event("contract"));
}

export const notice = (name) => $(`[data-notice=${name}]`, $("#notices").content).cloneNode(true);

let unanswered = null; // the latest request as text, until its answer comes

/**
 * Send a request, and show what became of it in `outlet`. Resolves to the answer, or to null if it was not sent:
 * there is no connection, or the same request still waits for its answer.
 */
export async function act(request, outlet = $("#answer"), confirmed = false) {
  if (!connection.isLive()) {
    if (!$(".warning", outlet)) outlet.replaceChildren();
    $("[data-notice=offline]", outlet)?.remove();
    outlet.append(notice("offline"));
    return null;
  }
  const text = JSON.stringify(request);
  if (text === unanswered) return null;
  unanswered = text;
  const timer = setTimeout(() => outlet.replaceChildren(notice("unconfirmed")), UNCONFIRMED_AFTER);
  const answer = await connection.ask({ ...request, run: facts.run, ask_first: !confirmed });
  clearTimeout(timer);
  if (answer.question) await keyPress.over();
  if (text === unanswered) unanswered = null;
  if (answer.question) return confirm(answer.question) ? act(request, outlet, true) : null;
  outlet.replaceChildren(parse(answer.html ?? ""));
  outlet.scrollTop = 0;
  if (!answer.ok && !$(".amending:focus-within")) outlet.scrollIntoView({ block: "nearest" });
  return answer;
}

export function showTab(name) {
  for (const tab of $$("[role=tab]")) {
    const chosen = tab.id === `${name}-label`;
    tab.setAttribute("aria-selected", chosen);
    document.getElementById(tab.getAttribute("aria-controls")).hidden = !chosen;
  }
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

function markOwnOrders() {
  const own = $$("#orders tr.open").filter((row) => row.dataset.contract === facts.contract);
  const marks = new Set(own.flatMap((row) => [row.dataset.order, row.dataset.level]));
  for (const row of $$("#depth [data-level]")) {
    row.toggleAttribute("data-own", marks.has(row.dataset.order ?? row.dataset.level));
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
  Object.assign(document.body.dataset, { phase, running, trouble });
  if ($("#speed") && facts.speed !== before.speed) $("#speed").value = facts.speed;
  $("#date").textContent = facts.date;
  if (fresh.instead_of === look.contract) lookAt({ contract: facts.contract });
  if (facts.contract !== before.contract) updateLabLink();
  if (before.run && before.run !== facts.run) {
    $("#answer").replaceChildren();
    events.dispatchEvent(new Event("run"));
  }
}

connection.events.addEventListener("open", () => connection.tell({ do: "look", ...look }));
connection.events.addEventListener("readmitted", () => $("#answer").replaceChildren(notice("readmitted")));
connection.events.addEventListener("frame", ({ detail: frame }) => {
  display(frame);
  if (frame.facts) takeFacts(frame.facts);
  if (frame.panels?.ribbon) centreRibbon();
  // A chief broker who is made a broker loses the member's tab, even while it is open.
  if (frame.reset && !$("[data-sees-member]") && $("#member-tab:not([hidden])")) showTab("orders");
  markOwnOrders();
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

on("click", "[data-request]", (button) => act(JSON.parse(button.dataset.request)));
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

$("#by-order").checked = false;
connection.connect(() => ({ language: document.documentElement.lang, contract: look.contract }));
