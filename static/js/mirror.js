// A student's screen, for the trainer to read. The server says how it is arranged, and nothing is sent back.
import "./ladder.js";
import "./watch.js";
import { $, parse } from "./dom.js";
import { events, lookAt, showTab } from "./screen.js";
import { setup } from "./preferences.js";
import { show } from "./slots.js";

const ticket = $("#ticket");
let arranged = null;

function fillTicket(draft) {
  for (const [name, value] of Object.entries(draft)) {
    const field = ticket.elements[name];
    if (field) field[field.type === "checkbox" ? "checked" : "value"] = value ?? "";
  }
}

events.addEventListener("mirrored", ({ detail: mirror }) => {
  const { contract, tool, explainer, tab, by_order, search, layout } = mirror.look;
  const tree = layout ?? setup.ready[0][2];
  if (JSON.stringify(tree) !== arranged) show(JSON.parse((arranged = JSON.stringify(tree))));
  lookAt({ contract, tool, explainer });
  showTab(tab || "orders");
  [$("#by-order").checked, $("#search").value, $("#away").hidden] = [by_order, search, mirror.here];
  $("#ticket-contract").value = mirror.draft?.contract ?? contract;
  fillTicket(mirror.draft ?? {});
  $("#answer").replaceChildren(parse(mirror.outcome));
});

for (const type of ["click", "pointerdown", "mousedown", "beforeinput", "submit"]) {
  $("main").addEventListener(type, (event) => {
    if (!event.target.closest("button, a, input, select, label, .divider, tr")) return;
    event.preventDefault();
    event.stopPropagation();
  }, { capture: true });
}
