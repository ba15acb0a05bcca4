// A replay's screen. The server holds the moment that is shown, and this page remembers it across a reload or a change of view.
import * as connection from "./connection.js";
import { $, $$, on } from "./dom.js";
import { keys } from "./keys.js";
import { events, facts, notice } from "./screen.js";

const stored = `replay ${$(".playback").dataset.run}`;
const slider = $("#slider");
const clockTime = (at) => new Date(at).toISOString().slice(11, 19);
let sliding = false;

const move = (request) => connection.isLive() && connection.ask(request);

connection.events.addEventListener("open", () => {
  const { at, step, view } = JSON.parse(sessionStorage[stored] ?? "{}");
  if (at) connection.tell({ do: "seek", at, step: view === location.pathname ? step : null });
});

events.addEventListener("drawn", ({ detail: frame }) => {
  for (const button of $$("#depth [data-cancel]")) button.replaceWith(button.textContent.replace(" ✕", ""));
  if (!frame.facts) return;
  sessionStorage[stored] = JSON.stringify({ at: facts.at, step: facts.step, view: location.pathname });
  slider.max = facts.last_notch;
  if (!sliding) slider.value = facts.notch;
  slider.setAttribute("aria-valuetext", facts.clock);
  $("#from").textContent = clockTime(facts.start);
  $("#to").textContent = clockTime(facts.end);
  for (const button of $$("[data-jump]")) {
    const open = "back" in button.dataset ? facts.behind : facts.ahead;
    button.setAttribute("aria-disabled", !open.includes(button.dataset.jump));
  }
});

// One seek is on its way at a time, so a fast drag does not queue up the places that it has passed.
on("input", "#slider", async () => {
  if (sliding) return;
  sliding = true;
  for (let sent = null; sent !== slider.value; ) {
    sent = slider.value;
    await move({ do: "seek", notch: Number(sent) });
  }
  sliding = false;
});

on("click", "#play", () => move({ do: "clock", running: !facts.running }));
on("click", "[data-jump]", ({ dataset }) => move({ do: "jump", to: dataset.jump, back: "back" in dataset }));
on("change", "#view", (select) => location.assign(select.value));
on("change", "#states", (select) => {
  if (select.value) move({ do: "seek", step: Number(select.value) });
  select.value = "";
});

on("htmx:config:request", "#fork", (_, { detail: { ctx } }) => {
  for (const name of ["at", "step"]) ctx.request.body.set(name, facts[name] ?? "");
  $("#answer").replaceChildren();
});
on("htmx:finally:request", "#fork", (_, { detail: { ctx } }) => {
  if (!ctx.response?.raw.ok && !$("#answer p")) $("#answer").append(notice("offline"));
  $("#answer").scrollIntoView({ block: "nearest" });
});

const jump = (to, back) => () => move({ do: "jump", to, back });
Object.assign(keys, { p: () => $("#play").click(), j: jump("event", true), k: jump("event", false), n: jump("order", true), m: jump("order", false) });
delete keys.x;
delete keys.delete;
