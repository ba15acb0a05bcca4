// The trainer's screen.
import "./keys.js";
import { $, on } from "./dom.js";
import { act, events, facts, lookAt, showTab } from "./screen.js";

let revealed = null;
events.addEventListener("drawn", () => {
  if (facts.revealed !== revealed) $("#reveal").checked = revealed = facts.revealed;
});

on("change", "#reveal", async (box) => {
  if (!(await act({ do: "reveal", shown: box.checked }))?.ok) box.checked = facts.revealed;
});

on("submit", "#announce", async (form, event) => {
  event.preventDefault();
  const { to, text } = form.elements;
  const [, kind, name] = to.value.match(/^(\w+) (.*)/) ?? [];
  if ((await act({ do: "announce", text: text.value, ...(kind && { [kind]: name }) }))?.ok) text.value = "";
});

on("change", "#seats select", async (select) => {
  const answer = await act({ do: "assign", user: select.closest("tr").dataset.user, [select.name]: select.value });
  if (!answer?.ok) select.value = $("[selected]", select).value;
});

on("click", "[data-seat]", (button) => {
  lookAt({ seat: button.dataset.seat });
  if (button.dataset.seat) showTab("orders");
});

on("click", "[data-cancel]", (button) => act({ do: "cancel", order: Number(button.dataset.cancel) }));
