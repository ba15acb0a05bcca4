// A trainer's exam pages: the builder's total, and the board's extra time and warning.
import { $, $$, on } from "./dom.js";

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

// htmx polls the board. It rests in a hidden tab, and keeps what it shows when the answer is an error or the sign-in page.
on("htmx:config:request", "#live", (board, event) => document.hidden && event.preventDefault());
on("htmx:before:response", "#live", (board, event) => event.detail.ctx.response.raw.ok || event.preventDefault());
on("htmx:finally:request", "#live", (board, { detail }) => ($("#stale").hidden = detail.ctx.status === "swapped"));
