// The scenario builder. htmx updates the form; this keeps what is being typed, and warns before unsaved work is left.
import { $, $$, on } from "./dom.js";
import "./failure.js";

let unsaved = "unsaved" in $("#builder").dataset;
let typedLast = false;

on("input", "#builder", (_, event) => {
  unsaved = typedLast = true;
  event.target.removeAttribute("aria-invalid");
});
on("htmx:config:request", "#builder button", () => ([unsaved, typedLast] = [true, false]));
on("htmx:config:request", "#preview", (_, event) => typedLast || event.preventDefault()); // a button's answer has it all
on("submit", "#builder", () => (unsaved = typedLast = false));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

// An answer holds each text as it was sent, so a morph must not put that in place of what has been typed since.
htmx.registerExtension("keep-typing", {
  htmx_before_morph_node(shown, { newNode }) {
    if (shown.matches("[type=text], [type=date], textarea")) newNode.defaultValue = shown.defaultValue;
  },
});

// A morph that reorders a list's options also changes which one is chosen.
document.addEventListener("htmx:before:swap", () => {
  const chosen = $$("#builder select").map((list) => [list, list.value]);
  const restore = () => chosen.forEach(([list, value]) => (list.value = value));
  document.addEventListener("htmx:finally:swap", restore, { once: true });
});
