// What the ticket and the amend form share. The server reads every number, so a rule about them lives in one place.
import { ask, isLive } from "./connection.js";
import { $, parse } from "./dom.js";

/** The stop condition that a form's fields give. */
export function stopOf({ trigger, trigger_price, watched }) {
  const [on, when] = trigger.value.split(" ");
  return { on, when, price: trigger_price.value, contract: watched.value };
}

/** Keep the form's preview current, and let the arrows step. `request` says what the form would send. */
export function orderForm(form, request) {
  const { price, quantity, validity } = form.elements;
  let busy = null;
  let wanted = false;
  let steps = 0;

  async function catchUp() {
    while (wanted && isLive()) {
      const [step, typed] = [steps, price.value];
      [wanted, steps] = [false, 0];
      const answer = await ask({ do: "preview", of: request(step !== 0), step });
      if (answer.price && price.value === typed) {
        price.value = answer.price;
        price.dispatchEvent(new Event("input"));
      }
      $(".preview", form).replaceChildren(parse(answer.html ?? ""));
    }
  }

  function refresh() {
    $(".dated", form).hidden = validity.value !== "gtd";
    if (!isLive()) $(".preview", form).replaceChildren();
    wanted = true;
    busy ??= catchUp().finally(() => (busy = null));
  }

  let stepping = null;
  form.addEventListener("input", refresh);
  form.addEventListener("keydown", (event) => {
    const step = ({ ArrowUp: 1, ArrowDown: -1 }[event.key] ?? 0) * (event.shiftKey ? 10 : 1);
    if (!step || ![price, quantity].includes(event.target)) return;
    event.preventDefault();
    if (event.target === price) steps += isLive() ? step : 0;
    else if (/^\d*$/.test(quantity.value)) quantity.value = Math.max(1, Number(quantity.value) + step);
    refresh();
    if (event.target === price) stepping = busy;
  });

  /** `settled` waits for a price step that is on its way, so that Enter straight after an arrow sends the new price. */
  return { refresh, settled: () => stepping };
}
