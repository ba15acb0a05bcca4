// Sitting an exam: the server's clock is shown, and each answer is saved as it is given.
import { $, $$, on } from "./dom.js";

const ASK_EVERY = 5000;
const TRY_AGAIN = 1000;
const SHORT = 300; // seconds

const timer = $("#timer");
const form = $("#answers");
const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
let deadline = performance.now() + 1000 * Number(timer.dataset.left);
let reachable = true;

/** The server's reply, or null if there was none. */
async function call(address, options) {
  const response = await fetch(address, { ...options, signal: AbortSignal.timeout(8000) }).catch(() => null);
  reachable = response !== null && response.status < 500;
  $("#unreachable")?.toggleAttribute("hidden", reachable);
  return reachable ? response : null;
}

function showTime() {
  const left = Math.max(0, Math.ceil((deadline - performance.now()) / 1000));
  if (reachable) $("time", timer).textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
  timer.toggleAttribute("data-short", left <= SHORT);
}

async function keepTime() {
  for (;;) {
    const response = await call(timer.dataset.ask);
    const { left, worked = [] } = response?.ok ? await response.json() : { left: response && 0 };
    for (const number of worked) $$(".numbers a")[number - 1].toggleAttribute("data-answered", true);
    if (left === 0) return location.replace(timer.dataset.end);
    if (left) deadline = performance.now() + 1000 * left;
    await pause(left ? Math.min(ASK_EVERY, 1000 * left) : TRY_AGAIN);
  }
}

// An answer also waits in the browser until the server has it, so closing the page in an outage loses nothing.
const kept = `answers ${location.pathname}`;
let unsent = null;
let saving = null;

async function send() {
  form.dataset.state = "saving";
  while (unsent) {
    const body = new URLSearchParams(unsent);
    const sent = unsent;
    const response = await call(location.pathname, { method: "POST", body });
    if (!response) await pause(TRY_AGAIN);
    else if (!response.ok) return location.replace(timer.dataset.end);
    else {
      const { unreadable = [] } = await response.json().catch(() => ({}));
      for (const input of $$(".blank input", form)) input.ariaInvalid = unreadable.includes(input.name) ? "true" : null;
      $("#unreadable").hidden = !unreadable.length;
      if (unsent === sent) unsent = null;
    }
  }
  localStorage.removeItem(kept);
  form.dataset.state = "saved";
  $(".numbers [aria-current]").toggleAttribute("data-answered", answers().some(([, value]) => value.trim()));
}

const answers = () => [...new FormData(form)].filter(([name]) => name !== "csrfmiddlewaretoken");

function save() {
  unsent = [...new FormData(form)];
  localStorage.setItem(kept, JSON.stringify(answers()));
  saving ??= send().finally(() => (saving = null));
}

if (form) {
  form.addEventListener("input", save);
  form.addEventListener("submit", (event) => event.preventDefault());
  on("keydown", "#answers .blank input", (input, event) => {
    const blanks = $$(".blank input", form);
    if (event.key === "Enter") (blanks[blanks.indexOf(input) + 1] ?? $("#next")).focus();
    if (event.key === "Enter") event.preventDefault();
  });
  if (localStorage.getItem(kept)) {
    for (const [name, value] of JSON.parse(localStorage.getItem(kept))) form.elements[name].value = value;
    save();
  }
}

// Leaving waits for the answer to be saved, and for a server that can send the next page.
let leavingFor = null;
on("click", "a[href]", async (link, event) => {
  if (!saving && reachable) return;
  event.preventDefault();
  leavingFor = link.href;
  while (saving || !reachable) await (saving ?? pause(200));
  location.assign(leavingFor);
});

showTime();
setInterval(showTime, 250);
keepTime();
