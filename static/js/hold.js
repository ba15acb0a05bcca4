// Which table or panel is held still, because the pointer is pressed in it or rests on one of its buttons.
const listeners = [];
let holding = null;

export const held = () => holding;
export const onRelease = (listener) => listeners.push(listener);
export const release = () => hold(null);

function hold(element) {
  const released = holding;
  holding = element;
  if (released && released !== element) for (const listener of listeners) listener(released);
}

// A tool with forms holds only for the orders in its book, or its answer to a press would never show.
const MOVING = "tbody button, tbody select, tbody a, #messages button";
const holder = (target) => (target?.closest(".tool-body") && !target.closest(".ladders") ? null : target?.closest("[data-holds]")) ?? null;

document.addEventListener("pointermove", (event) => hold(holder(event.target.closest?.(MOVING))));
document.addEventListener("pointerdown", (event) => hold(event.target.closest ? holder(event.target) : null));
document.documentElement.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && release());
for (const type of ["pointercancel", "keydown"]) addEventListener(type, release);
addEventListener("click", () => setTimeout(release), true); // also after a click that guard.js has stopped
