// A person's layouts, watch lists and switches. The server keeps them, so they follow the person to another computer.
import { $ } from "./dom.js";
import { notice, outlet } from "./screen.js";

const RETRY = 3000; // milliseconds
const home = $("#workspace");
const token = $("[name=csrfmiddlewaretoken]", home).value;
const unsaved = [];

export const setup = JSON.parse(home.dataset.setup);
export const preferences = { sounds: false, cautions: true, ...setup.preferences };
for (const key of ["layouts", "chosen", "lists"]) preferences[key] = Object.assign(Object.create(null), preferences[key]);

/** In `layouts`, `chosen` and `lists`, only the named entries change, and a null removes one. */
export function prefer(changes) {
  for (const [key, change] of Object.entries(changes)) {
    if (typeof change !== "object") preferences[key] = change;
    else for (const [name, value] of Object.entries(change)) value ? (preferences[key][name] = value) : delete preferences[key][name];
  }
  if (unsaved.push(JSON.stringify(changes)) === 1) save();
}

async function save() {
  while (unsaved.length) {
    const headers = { "X-CSRFToken": token, "Content-Type": "application/json" };
    const request = { method: "POST", body: unsaved[0], headers, keepalive: true };
    const response = await fetch(home.dataset.saves, request).catch(() => null);
    if (!response || response.status >= 500) return setTimeout(save, RETRY);
    if (!response.ok) outlet().replaceChildren(notice("unsaved"));
    unsaved.shift();
  }
}
