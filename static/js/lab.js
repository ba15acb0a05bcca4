// The auction lab. The server reads the book and draws the result; the text being typed is never redrawn.
import { $, on, parse } from "./dom.js";
import { morph } from "./morph.js";

const form = $("#lab");
const { book, tick, rules, reference } = form.elements;
const KEYS = { ArrowUp: ["dearer", "more"], ArrowDown: ["cheaper", "fewer"] };
const linesOf = (text) => text.split("\n");

let waiting = []; // nudges in their order, and "" for a change of the text
let busy = false;

async function update(nudge = "") {
  book.rows = linesOf(book.value).length;
  if (nudge || !waiting.length) waiting.push(nudge);
  if (busy) return;
  busy = true;
  let failed = false;
  try {
    while (waiting.length) await ask(waiting.shift());
  } catch {
    waiting = [];
    failed = true;
  }
  $("#offline").hidden = !failed;
  $("#outcome").classList.toggle("stale", failed);
  busy = false;
}

async function ask(nudge) {
  const sent = book.value;
  const body = new URLSearchParams(new FormData(form));
  body.set("nudge", nudge);
  body.set("line", linesOf(sent.slice(0, book.selectionStart)).length);
  const response = await fetch(form.action, { method: "POST", body });
  if (!response.ok) return form.submit(); // the page that comes says why
  const fresh = parse(await response.text());
  if (nudge && book.value === sent) rewrite($("#book", fresh).value);
  for (const id of ["#gutter", "#faults", "#outcome"]) morph($(id), $(id, fresh));
}

/** Keep the caret on its line, and in its column where the line is long enough. */
function rewrite(text) {
  const caret = book.selectionStart;
  const start = book.value.slice(0, caret).lastIndexOf("\n") + 1;
  book.value = text;
  book.rows = linesOf(text).length;
  book.selectionStart = book.selectionEnd = Math.min(caret, start + linesOf(text.slice(start))[0].length);
}

on("input", "#lab", () => update());
on("submit", "#lab", (_, event) => event.preventDefault());
on("mousedown", "[data-nudge]", (_, event) => event.preventDefault()); // the caret stays in view
on("click", "[data-nudge]", (button) => update(button.dataset.nudge));
on("keydown", "#book", (_, event) => {
  if (!event.altKey || !KEYS[event.key]) return;
  event.preventDefault();
  update(KEYS[event.key][Number(event.shiftKey)]);
});

// The book survives a change of language.
on("click", "#language", () => (sessionStorage.lab = JSON.stringify([book, tick, rules, reference].map((one) => one.value))));
book.selectionStart = book.selectionEnd = 0;
if (sessionStorage.lab) {
  [book.value, tick.value, rules.value, reference.value] = JSON.parse(sessionStorage.lab);
  sessionStorage.removeItem("lab");
  update();
}
