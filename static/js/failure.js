// An htmx request that is lost, or is answered with an error page, changes nothing. The notice #failure says why.
import { $, $$, parse } from "./dom.js";

function say(text) {
  Object.assign($("#failure"), { textContent: text, hidden: !text });
}

document.addEventListener("htmx:error", () => say($("#failure").dataset.lost));

document.addEventListener("htmx:after:request", (event) => {
  const { text } = event.detail.ctx;
  if (text.includes('id="failure"')) return say("");
  event.preventDefault();
  const titleAndAdvice = $$("main :is(h1, p)", parse(text)).slice(0, 2);
  say(titleAndAdvice.map((part) => part.textContent).join(". ") || $("#failure").dataset.lost);
});
