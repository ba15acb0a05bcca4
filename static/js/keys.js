// The keyboard. A letter is a command everywhere but in a field that takes letters.
import { $, $$, on } from "./dom.js";
import { explain, look, showTab } from "./screen.js";
import { openTool, toggleTools } from "./tools.js";
import "./watch.js";

/** The order row that has the focus. If none has, this focuses the newest live one and returns nothing. */
export function chosenOrder() {
  const row = document.activeElement.closest("tr[data-order]");
  if (row) return row;
  if (!$("[role=tabpanel]:not([hidden]) .orders")) showTab("orders");
  const rows = $$("[role=tabpanel]:not([hidden]) tr[data-order]");
  (rows.find((each) => !each.classList.contains("ended")) ?? rows[0])?.focus();
}

const cancel = () => $("[data-do=cancel]", chosenOrder() ?? document.createElement("tr"))?.click();

export const keys = {
  "/": () => $("#search").select(),
  "?": () => $("#keys").showModal(),
  e: () => explain(!look.explainer),
  o: chosenOrder,
  t: toggleTools,
  x: cancel,
  delete: cancel,
};

document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || $("dialog[open]")) return;
  if (key === "escape" && look.explainer) return explain(false);
  if (key === "escape" && look.tool) return openTool("");
  // A select outside a form acts at once, so a stray letter must not choose from it.
  if (/^\p{L}$/u.test(key) && event.target.matches("select:not(form *, #tool *)")) event.preventDefault();
  const field = event.target.closest("textarea, form select, #tool select, input:not([type=radio], [type=checkbox], [type=range])");
  const takesLetters = field && (!field.inputMode || key === "delete" || field.closest(".amending, #tool"));
  if (Object.hasOwn(keys, key) && !takesLetters) {
    event.preventDefault();
    if (look.explainer && !"e?".includes(key)) explain(false);
    if (look.tool && "bs".includes(key)) openTool("");
    if (!event.repeat) keys[key]();
  }
});

// A key that is held down sends one order.
on("keydown", ":not(textarea)", (target, event) => {
  if (event.repeat && event.key === "Enter" && target === event.target) event.preventDefault();
});

// A clicked button that cannot be undone gives up the focus, or a stray Enter would press it again.
on("click", "[data-skip], [data-request], [data-cancel], [data-do], #send-all", (button, event) => {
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
