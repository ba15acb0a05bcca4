// A trainer's exam pages: the builder's total, the live board and its extra time, and printing.
import { $, $$, on, parse } from "./dom.js";
import { morphChildren } from "./morph.js";

const REFRESH_MS = 2000;
const PATIENCE_MS = 10000;

function addUp() {
  const total = $(".plan output");
  const counts = $$(".plan input").map((input) => Math.max(0, Math.trunc(input.valueAsNumber) || 0));
  if (total) total.value = counts.reduce((sum, count) => sum + count, Number(total.dataset.own));
}
on("input", ".plan input", addUp);
addEventListener("pageshow", addUp);

function showExtraTime() {
  const { person, extra } = $("#extra").elements;
  extra.value = person.selectedOptions[0]?.dataset.extra ?? "";
  return extra;
}
on("change", "#extra select", showExtraTime);
on("click", "[data-extra-for]", (button) => {
  const person = $("#extra select");
  if (!person) return location.reload();
  // Someone who joined the class after this page was drawn is on the board, but not yet in the list.
  if (!$(`[value="${button.dataset.extraFor}"]`, person)) {
    person.add(new Option($("th", button.closest("tr")).textContent, button.dataset.extraFor));
  }
  person.value = button.dataset.extraFor;
  showExtraTime().focus();
});

on("click", "[data-print]", () => print());

async function refresh(board) {
  try {
    if (document.hidden) return;
    const response = await fetch(board.dataset.live, { redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.ok) morphChildren(board, parse(await response.text()));
    $("#stale").hidden = response.ok;
  } catch {
    $("#stale").hidden = false;
  } finally {
    setTimeout(refresh, REFRESH_MS, board);
  }
}
for (const board of $$("[data-live]")) setTimeout(refresh, REFRESH_MS, board);
