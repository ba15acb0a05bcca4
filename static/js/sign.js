// A phone's keypad for decimals may have no minus key. So on a touch screen, a ± key lies in the decimal field that has the focus.
import { $ } from "./dom.js";

const key = Object.assign(document.createElement("button"), { type: "button", className: "sign", textContent: "±", tabIndex: -1 });
key.setAttribute("aria-label", $("script[data-sign]").dataset.sign);
key.toggleAttribute("data-repeats"); // as on the keypad, each tap counts

/** Runs at each paint while the key is shown, since a live screen can move the field without any event. */
function follow() {
  const field = document.activeElement;
  if (field?.inputMode !== "decimal") return key.remove();
  const { left, top, height } = field.getBoundingClientRect();
  Object.assign(key.style, { left: `${left + scrollX}px`, top: `${top + scrollY}px`, height: `${height}px` });
  requestAnimationFrame(follow);
}

addEventListener("focusin", () => {
  if (key.isConnected || !matchMedia("(pointer: coarse)").matches) return;
  document.body.append(key);
  follow();
});

key.addEventListener("mousedown", (event) => event.preventDefault()); // the field keeps the focus, and so the keypad
key.addEventListener("click", () => {
  const field = document.activeElement;
  const [, sign, rest] = field.value.match(/^\s*([-−]?)\+?(.*)/);
  field.value = sign ? rest : `-${rest}`;
  field.dispatchEvent(new InputEvent("input", { bubbles: true }));
});
