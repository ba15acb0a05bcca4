// The coach's panel in a lesson: its buttons, its answer box, and keeping its newest words in view.
import { $, $$, on } from "./dom.js";
import { keys } from "./keys.js";
import { act, events } from "./screen.js";

const outlet = $("#coach-answer");
const seen = new WeakSet();

on("click", "[data-coach]", (button) => act(JSON.parse(button.dataset.coach), outlet));

on("submit", "#reply", (form, event) => {
  event.preventDefault();
  act({ do: "reply", task: Number(form.dataset.task), text: form.elements.text.value }, outlet);
});

Object.assign(keys, { h: () => $("#hint")?.click(), n: () => $("#next")?.click() });

events.addEventListener("drawn", ({ detail: frame }) => {
  if (!frame.panels?.coach) return;
  const text = $(".lesson-text");
  const fresh = [text, ...$$("#said > *")].filter((part) => !seen.has(part));
  if (fresh[0] === text) $("#answer").replaceChildren(); // the ticket's last answer belongs to the task before
  if (fresh.length && document.activeElement === document.body) text.focus({ preventScroll: true });
  for (const part of fresh) seen.add(part);
  fresh.at(-1)?.scrollIntoView({ block: "nearest" });
});
