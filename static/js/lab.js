// The auction lab. htmx draws the result as the book is typed. This sends the nudges, and keeps the book for a return.
import { $, on, parse } from "./dom.js";
import "./failure.js";

const form = $("#lab");
const { book, tick, rules, reference } = form.elements;
const KEYS = { ArrowUp: ["dearer", "more"], ArrowDown: ["cheaper", "fewer"] };
const waiting = []; // nudges that are not sent yet

function nudge(name) {
  waiting.push(name);
  htmx.trigger(form, "nudge");
}

on("mousedown", "[data-nudge]", (_, event) => event.preventDefault()); // the caret stays in view
on("click", "[data-nudge]", (button) => nudge(button.dataset.nudge));
on("keydown", "#book", (_, event) => {
  if (!event.altKey || !KEYS[event.key]) return;
  event.preventDefault();
  nudge(KEYS[event.key][Number(event.shiftKey)]);
});

// A request that has waited its turn takes the form as it is by then, and the next nudge.
on("htmx:before:request", "#lab", (_, { detail: { ctx } }) => {
  const lines = book.value.slice(0, book.selectionStart).split("\n");
  ctx.sent = { ...Object.fromEntries(new FormData(form)), line: lines.length, column: lines.at(-1).length, nudge: waiting.shift() ?? "" };
  ctx.request.body = new URLSearchParams(ctx.sent);
});

on("htmx:after:swap", "#lab", (_, { detail: { ctx } }) => {
  // A request that left before this script was in has no `sent`.
  if (ctx.sent?.nudge && ctx.sent.book === book.value) rewrite($("#book", parse(ctx.text)).value, ctx.sent);
  if (waiting.length) htmx.trigger(form, "nudge");
});
on("htmx:error", "#lab", () => (waiting.length = 0));

/** Replace the nudged line as typing would, so that Ctrl+Z undoes just that. The caret keeps its place on the line. */
function rewrite(text, { line, column }) {
  if (text === book.value) return;
  const [lines, focused] = [book.value.split("\n"), document.activeElement];
  const start = lines.slice(0, line - 1).reduce((sum, above) => sum + above.length + 1, 0);
  const end = start + lines[line - 1].length;
  const fresh = text.slice(start, end + text.length - book.value.length);
  book.focus();
  book.setSelectionRange(start, end);
  document.execCommand("insertText", false, fresh);
  book.selectionStart = book.selectionEnd = start + Math.min(column, fresh.length);
  if (focused !== book) (book.blur(), focused.focus());
}

// Each visit keeps its book under its own key, for a reload or the Back button. A change of language hands the key on.
history.replaceState(history.state ?? sessionStorage.lab ?? `lab ${Date.now()}`, "");
sessionStorage.removeItem("lab");
on("click", "#language", () => (sessionStorage.lab = history.state));
on("input", "#lab", () => {
  book.rows = book.value.split("\n").length;
  sessionStorage[history.state] = JSON.stringify([book, tick, rules, reference].map((field) => field.value));
});
if (sessionStorage[history.state]) {
  [book.value, tick.value, rules.value, reference.value] = JSON.parse(sessionStorage[history.state]);
  htmx.process(form);
  htmx.trigger(form, "input");
}
book.selectionStart = book.selectionEnd = 0;
