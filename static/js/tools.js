// The tools. The server draws each tool; this sends its forms, and what is chosen in its selectors.
import { ask, isLive } from "./connection.js";
import { $, $$, on, parse } from "./dom.js";
import { act, events, look, lookAt, outlet } from "./screen.js";
import { choose } from "./slots.js";

let last = "-"; // given a name that it does not know, the server shows the first tool

export function openTool(name = last, choices = {}) {
  if (name) last = name;
  const opening = !look.tool !== !name;
  lookAt({ tool: name, choices, explainer: false });
  $("#tool-answer").replaceChildren();
  if (opening) $(name ? "#tools" : "#open-tools").focus({ preventScroll: true });
}

export const toggleTools = () => openTool(look.tool ? "" : last);

function request(form, submitter) {
  const fields = Object.fromEntries(new FormData(form));
  if (submitter?.name) fields[submitter.name] = submitter.value;
  return { do: "submit", tool: form.closest(".tool").dataset.name, form: form.dataset.form, fields };
}

async function preview(form) {
  if (!isLive()) return;
  const answer = await ask({ ...request(form), preview: true });
  $(".preview", form)?.replaceChildren(parse(answer.html ?? ""));
}

on("click", "#open-tools", toggleTools);
on("click", "#close-tools", () => openTool(""));
on("click", "[data-tool]", ({ dataset }) => openTool(dataset.tool, JSON.parse(dataset.choices ?? "{}")));
on("click", ".tool [data-pick]", ({ dataset }) => lookAt({ contract: dataset.pick }));

on("input", ".tool [data-choice]", (field) => {
  const choice = { [field.dataset.choice]: field.value };
  if (field.closest("#tool")) lookAt({ choices: { ...look.choices, ...choice } });
  else choose(field, choice);
});
on("input", ".tool form:has(.preview)", preview);

on("submit", ".tool form[data-form]", async (form, event) => {
  event.preventDefault();
  const answer = await act(request(form, event.submitter), outlet(form));
  if (answer?.ok && form.hasAttribute("data-clears")) {
    form.reset();
    for (const shown of $$(".preview", form)) shown.replaceChildren();
  }
});

events.addEventListener("run", () => $$(".tool-answer").forEach((answer) => answer.replaceChildren()));
events.addEventListener("drawn", ({ detail: frame }) => {
  for (const body of $$(".slot .tool-body")) if (frame.panels?.[body.id]) body.setAttribute("aria-label", $("h2", body)?.textContent ?? "");
});
