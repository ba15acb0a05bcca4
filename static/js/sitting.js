// Sitting an exam. Each of its pages shows the server's time, sends the unsent answers, and shows the newest ones.
import * as answers from "./answers.js";
import { $, $$, on, parse } from "./dom.js";

const ASK_EVERY = 5000;
const TRY_AGAIN = 1000;
const PATIENCE = 8000;
const SHORT = 300; // seconds

const attempt = $("#attempt").dataset;
const timer = $("#timer");
const question = $("#answers");
const handIn = $("#hand-in");
const item = Number(question?.dataset.item ?? 0);
let token = $("#attempt input").value;
let deadline = performance.now() + 1000 * Number(timer.dataset.left);
let reachable = true;
let reviewed = JSON.stringify(JSON.parse(attempt.stored)); // the answers that the review's warnings are about
let leavingFor = null;
let handingIn = false;
let askNow = () => {};

function showTime() {
  const left = Math.max(0, Math.ceil((deadline - performance.now()) / 1000));
  if (reachable) $("time", timer).textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
  timer.toggleAttribute("data-short", left <= SHORT);
}

/** Saved is shown only while the blanks hold what the server last said that it has, and it can still be asked. */
function showAnswers() {
  const saving = answers.unsent().length > 0;
  const shown = answers.newest().filter(([number]) => number === item);
  for (const [, blank, text] of shown) {
    for (const input of $$("input", question).filter(({ name }) => name === blank)) {
      if (input.type === "radio") input.checked = input.value === text;
      else if (input.value.trim() !== text.trim()) input.value = text;
    }
  }
  const saved = reachable && (handIn || shown.length > 0);
  (question ?? handIn)?.setAttribute("data-state", saving ? "saving" : saved ? "saved" : "");
}

function showReply({ left, answered, unreadable }) {
  deadline = performance.now() + 1000 * left;
  $$(".numbers a").forEach((link, place) => link.toggleAttribute("data-answered", answered.includes(place + 1)));
  if (!question) return;
  for (const input of $$(".blank input", question)) input.ariaInvalid = unreadable.includes(input.name) ? "true" : null;
  $("#unreadable").hidden = !unreadable.length;
}

async function call(address, options) {
  const response = await fetch(address, { ...options, signal: AbortSignal.timeout(PATIENCE) });
  if (response.status >= 500) throw new Error(response.statusText);
  return response;
}

const fetchReview = async () => parse(await (await call(attempt.review)).text());

/** Send what is unsent, and take in the reply. Returns false once this browser may no longer sit the attempt. */
async function exchange() {
  const unsent = answers.unsent();
  const body = new URLSearchParams({ csrfmiddlewaretoken: token, answers: JSON.stringify(unsent) });
  const response = await call(`${attempt.progress}?item=${item}`, unsent.length ? { method: "POST", body } : {});
  if (!response.ok) {
    // Signing in again in another tab renews the token. Someone who is signed out gets none.
    token = $("#attempt input", await fetchReview())?.value;
    return Boolean(token);
  }
  const reply = await response.json();
  answers.hear(reply);
  if (reply.left) answers.dropIgnored(unsent);
  showReply(reply);
  if (handIn && reply.left && reviewed !== JSON.stringify(reply.stored)) {
    $("#warnings").replaceWith($("#warnings", await fetchReview()) ?? $("#warnings"));
    reviewed = JSON.stringify(reply.stored);
  }
  return reply.left > 0;
}

async function keepInTouch() {
  for (;;) {
    const sent = JSON.stringify(answers.unsent());
    const sitting = await exchange().catch(() => null);
    if (sitting === false) return handingIn || location.replace(attempt.review);
    reachable = sitting !== null;
    if (handIn) $("button", handIn).disabled = !reachable;
    $("#unreachable")?.toggleAttribute("hidden", reachable);
    showAnswers();
    const unsent = answers.unsent();
    if (reachable && unsent.length && JSON.stringify(unsent) !== sent) continue;
    if (reachable && leavingFor) location.assign(leavingFor);
    if (reachable) leavingFor = null;
    const wait = reachable && !unsent.length ? Math.min(ASK_EVERY, deadline - performance.now()) : TRY_AGAIN;
    await new Promise((resolve) => setTimeout((askNow = resolve), wait));
  }
}

function refresh() {
  showAnswers();
  askNow();
}

on("input", "#answers input", (input) => {
  answers.type(item, input.name, input.value);
  refresh();
});
on("submit", "#answers", (_, event) => event.preventDefault());
on("keydown", "#answers .blank input", (input, event) => {
  const blanks = $$(".blank input", question);
  if (event.key === "Enter") (blanks[blanks.indexOf(input) + 1] ?? $("#next")).focus();
  if (event.key === "Enter") event.preventDefault();
});
for (const type of ["storage", "focus", "online"]) addEventListener(type, refresh);

// Handing in takes the unsent answers along.
on("submit", "#hand-in", () => {
  handIn.elements.answers.value = JSON.stringify(answers.unsent());
  handingIn = true;
});

// Leaving waits for the answers to be saved, and for a server that can send the next page.
on("click", "a[href]", (link, event) => {
  if (reachable && !answers.unsent().length) return;
  event.preventDefault();
  leavingFor = link.href;
  askNow();
});

showTime();
showAnswers();
setInterval(showTime, 250);
keepInTouch();
