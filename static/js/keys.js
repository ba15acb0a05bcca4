// The keyboard. A letter is a command, unless it may be part of what someone is typing.
import { $, $$, on } from "./dom.js";
import { explain, look, showTab } from "./screen.js";
import { openTool, toggleTools } from "./tools.js";
import "./watch.js";
import "./workspace.js";
import { nextLadder } from "./ladder.js";

/** The order row that has the focus. If none has, this focuses the newest live one and returns nothing. */
export function chosenOrder() {
  const row = document.activeElement.closest("tr[data-order]");
  if (row) return row;
  if (!$("[role=tabpanel]:not([hidden]) .orders")) showTab("orders");
  const rows = $$("[role=tabpanel]:not([hidden]) tr[data-order]");
  (rows.find((each) => !each.classList.contains("ended")) ?? rows[0])?.focus();
}

const cancel = (row) => row?.querySelector("[data-do=cancel]")?.click();

export const keys = {
  "/": () => $("#search").select(),
  "?": () => $("#keys").showModal(),
  e: () => explain(!look.explainer),
  l: nextLadder,
  o: chosenOrder,
  t: toggleTools,
  x: () => cancel(chosenOrder()),
  delete: () => cancel(document.activeElement.closest("tr[data-order]")), // it never chooses one, as people tap it to erase
};

// In a field for a number, the keys that are text depend on what was last done there. The keys that lead towards an
// order are commands only after its form is sent, so that a slip and the Delete that mends it stay in the field.
const TEXT = { entered: /^([aelotx]|delete)$/, typed: /./, sent: /^(x|delete)$/ };
let text = TEXT.entered;
for (const type of ["focusin", "pointerdown"]) addEventListener(type, () => (text = TEXT.entered), true);
addEventListener("input", (event) => event.isTrusted && (text = TEXT.typed), true); // an arrow's step can land after Enter
addEventListener("submit", () => (text = TEXT.sent), true);

document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || $("dialog[open]")) return;
  if (key === "escape" && look.explainer) return explain(false);
  if (key === "escape" && look.tool) return openTool("");
  // A select outside a form acts at once, so a stray letter must not choose from it.
  if (/^\p{L}$/u.test(key) && event.target.matches("select:not(form *, .tool *)")) event.preventDefault();
  const field = event.target.closest("textarea, form select, .tool select, input:not([type=radio], [type=checkbox], [type=range])");
  const isText = field && (!field.inputMode || text.test(key) || field.closest(".amending, .tool, .ladder-controls"));
  if (Object.hasOwn(keys, key) && !isText) {
    event.preventDefault();
    text = TEXT.entered;
    if (look.explainer && !"e?".includes(key)) explain(false);
    if (look.tool && "aox".includes(key)) openTool("");
    if (!event.repeat) keys[key]();
  }
});

// A clicked button that cannot be undone gives up the focus, or a stray Enter would press it again.
on("click", "[data-skip], [data-request], [data-cancel], [data-do], #send-all, .tool form button", (button, event) => {
  if (!event.detail || document.activeElement !== button) return;
  button.blur();
  button.closest("tr[tabindex]")?.focus();
});

on("keydown", "tr[data-order]", (row, event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const rows = $$("tr[data-order]", row.parentElement);
  rows[rows.indexOf(row) + step]?.focus();
});
