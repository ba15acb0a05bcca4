// Amending in place: a form opens under the order's row, and sends only the fields that were changed.
import { $, on } from "./dom.js";
import { chosenOrder, keys } from "./keys.js";
import { orderForm, stopOf } from "./order-form.js";
import { act, events } from "./screen.js";

const close = () => $(".amending")?.remove();

function open(row) {
  close();
  row.after($("#amend").content.cloneNode(true));
  const element = $(".amending form");
  const fields = element.elements;
  const before = JSON.parse(row.dataset.fields);
  for (const [name, value] of Object.entries(before)) fields[name].value = value;
  $(".stop", element).hidden = !before.trigger;

  function request(withPrice) {
    const changed = Object.keys(before).filter((name) => fields[name].value !== before[name]);
    const names = withPrice ? [...changed, "price"] : changed;
    const { trigger, trigger_price, watched, ...sent } = Object.fromEntries(names.map((name) => [name, fields[name].value]));
    if ((trigger ?? trigger_price ?? watched) !== undefined) sent.stop = stopOf(fields);
    if (fields.validity.value !== "gtd") delete sent.until;
    return { do: "amend", order: Number(row.dataset.order), ...sent };
  }

  function leave() {
    element.closest("tr").remove();
    row.focus();
  }

  const form = orderForm(element, request);
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    await form.settled();
    if ((await act(request(false)))?.ok && element.isConnected) leave();
  });
  element.addEventListener("reset", leave);
  element.addEventListener("keydown", (event) => event.key === "Escape" && leave());
  form.refresh();
  fields.quantity.focus();
  fields.quantity.select();
  element.closest("tr").scrollIntoView({ block: "nearest" });
}

on("click", "[data-do=amend]", (button) => open(button.closest("tr")));
events.addEventListener("run", close);
keys.a = () => {
  const row = chosenOrder() ?? document.activeElement.closest("tr[data-order]");
  if (row?.dataset.fields) open(row);
};
