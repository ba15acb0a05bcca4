// A drill by keyboard: the first open blank has the focus, a digit picks an option, and Enter moves on or checks.
import { $, $$, on } from "./dom.js";
import "./failure.js";

const BLANK = "#drill :is(.blank, .choices)";
const isOpen = (blank) => (blank.matches(".choices") ? !$(":checked", blank) : !$("input", blank).value.trim());
const focus = (blank) => ($(":checked", blank) ?? $("input", blank)).focus({ preventScroll: blank === $(BLANK) });
const begin = () => $(BLANK) && focus($$(BLANK).find(isOpen) ?? $(BLANK));

begin();
document.addEventListener("htmx:after:swap", begin);

on("keydown", BLANK, (blank, event) => {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  const option = /^[1-9]$/.test(event.key) && $$("[type=radio]", blank)[event.key - 1];
  if (option) option.checked = true;
  if (!option && event.key !== "Enter") return;
  const next = $$(BLANK).slice($$(BLANK).indexOf(blank) + 1).find(isOpen);
  if (option || next) event.preventDefault();
  focus(next ?? blank);
});
