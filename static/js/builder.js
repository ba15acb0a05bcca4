// The scenario builder: what follows from the form is shown while it is typed, and unsaved work is not left by accident.
import { $, $$, parse } from "./dom.js";

const PAUSE = 350; // milliseconds without typing
const form = $("#builder");
let unsaved = "unsaved" in form.dataset;
let edits = 0;
let timer;

/** The server reads the form as it would for any button, and only the parts marked live are taken from its answer. */
async function refresh() {
  const asked = edits;
  const answer = await fetch(location.pathname, { method: "POST", body: new FormData(form) }).catch(() => null);
  const page = answer?.ok && parse(await answer.text());
  if (!page || asked !== edits) return;
  for (const fresh of $$("[data-live]", page)) {
    const shown = document.getElementById(fresh.id);
    if (shown && shown.textContent !== fresh.textContent) shown.innerHTML = fresh.innerHTML;
  }
}

form.addEventListener("input", (event) => {
  unsaved = true;
  edits += 1;
  event.target.removeAttribute("aria-invalid");
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE);
});

form.addEventListener("submit", () => {
  unsaved = false;
  clearTimeout(timer);
});

addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});

// A row that was just added is where the typing goes on.
addEventListener("pageshow", () => $("fieldset:target :is(input:not([type=hidden]), select)")?.focus());
