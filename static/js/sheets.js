// The tools. The server draws each sheet; this sends its forms, and what is chosen in its selectors.
import { ask, isLive } from "./connection.js";
import { $, $$, on, parse } from "./dom.js";
import { act, events, look, lookAt } from "./screen.js";

let last = "-"; // the server takes a name that it does not know for the first sheet

export function openSheet(name = last, choices = {}) {
  if (name) last = name;
  const opening = !look.sheet !== !name;
  lookAt({ sheet: name, choices, explainer: false });
  $("#sheet-answer").replaceChildren();
  if (opening) $(name ? "#tools" : "#open-tools").focus({ preventScroll: true });
}

export const toggleSheets = () => openSheet(look.sheet ? "" : last);

function request(form, submitter) {
  const fields = Object.fromEntries(new FormData(form, submitter));
  return { do: "submit", sheet: form.closest(".sheet").dataset.name, form: form.dataset.form, fields };
}

async function preview(form) {
  if (!isLive()) return;
  const answer = await ask({ ...request(form), preview: true });
  $(".preview", form)?.replaceChildren(parse(answer.html ?? ""));
}

const unanswered = new WeakSet();

on("click", "#open-tools", toggleSheets);
on("click", "#close-tools", () => openSheet(""));
on("click", "[data-sheet]", ({ dataset }) => openSheet(dataset.sheet, JSON.parse(dataset.choices ?? "{}")));
on("click", "#sheet [data-pick]", ({ dataset }) => {
  lookAt({ contract: dataset.pick });
  openSheet("");
});
on("input", "#sheet [data-choice]", (field) => lookAt({ choices: { ...look.choices, [field.dataset.choice]: field.value } }));
on("input", "#sheet form:has(.preview)", preview);
on("submit", "#sheet form[data-form]", async (form, event) => {
  event.preventDefault();
  if (unanswered.has(form)) return;
  unanswered.add(form);
  const answer = await act(request(form, event.submitter), $("#sheet-answer"));
  unanswered.delete(form);
  if (answer?.ok && form.hasAttribute("data-clears")) {
    form.reset();
    for (const shown of $$(".preview", form)) shown.replaceChildren();
  }
});
events.addEventListener("run", () => $("#sheet-answer").replaceChildren());
