// Amending in place: a form opens under the order's row, follows the order, and sends only the fields that were changed.
import { $, $$, on } from "./dom.js";
import { chosenOrder, keys } from "./keys.js";
import { orderForm, stopOf } from "./order-form.js";
import { act, events, notice, outlet } from "./screen.js";

let watcher = null;

function close() {
  watcher?.disconnect();
  $(".amending")?.remove();
}

function open(row) {
  close();
  row.after($("#amend").content.cloneNode(true));
  $(".amending").dataset.of = row.id;
  const element = $(".amending form");
  const fields = element.elements;
  let current = {}; // the order's values
  let seen = Number(JSON.parse(row.dataset.fields).quantity); // the server enlarges no order that has changed since
  const changed = () => Object.keys(current).filter((name) => fields[name].value !== current[name]);

  function request(withPrice) {
    const names = withPrice ? [...changed(), "price"] : changed();
    const { trigger, trigger_price, watched, ...sent } = Object.fromEntries(names.map((name) => [name, fields[name].value]));
    if ((trigger ?? trigger_price ?? watched) !== undefined) sent.stop = stopOf(fields);
    if (fields.validity.value !== "gtd") delete sent.until;
    return { do: "amend", order: Number(row.dataset.order), open_seen: seen, ...sent };
  }

  function show(field, value) {
    if (field.value === value) return;
    field.value = value;
    if (field === document.activeElement) field.select?.();
  }

  /** What was typed stays. In a state that bars amending the row has no values, and the preview says why. */
  function follow() {
    if (!row.isConnected || row.classList.contains("ended")) {
      leave();
      return outlet().replaceChildren(notice("order-gone"));
    }
    const typed = changed();
    if (row.dataset.fields) current = JSON.parse(row.dataset.fields);
    $(".account", element).hidden = !current.account;
    if (current.account && !fields.account.length) {
      const accounts = new Set([current.account, ...$$("#accounts option").map((option) => option.value)]);
      fields.account.append(...[...accounts].map((account) => new Option(account)));
    }
    for (const [name, value] of Object.entries(current)) if (!typed.includes(name)) show(fields[name], value);
    for (const copy of $$("[data-cell]", element)) copy.textContent = row.cells[copy.dataset.cell].textContent;
    $(".stop", element).hidden = !current.trigger;
    form.refresh();
  }

  function leave() {
    const hadFocus = element.matches(":focus-within");
    close();
    if (hadFocus) row.focus();
  }

  const form = orderForm(element, request);
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    await form.settled();
    const answer = await act(request(false));
    if (!element.isConnected) return;
    if (answer?.ok) leave();
    if (answer?.rule !== "open_quantity_changed") return;
    show(fields.quantity, current.quantity);
    seen = Number(current.quantity);
    form.refresh();
  });
  element.addEventListener("reset", leave);
  element.addEventListener("keydown", (event) => event.key === "Escape" && leave());
  watcher = new MutationObserver(follow);
  watcher.observe(row, { attributeFilter: ["data-fields", "class"] });
  watcher.observe(row.parentElement, { childList: true });
  follow();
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
