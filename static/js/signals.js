// Sounds, which are off until they are asked for, and price alerts, which last as long as the window's run.
import { $, on, part } from "./dom.js";
import { prefer, preferences, setup } from "./preferences.js";
import { events, facts, look, lookAt } from "./screen.js";

const NOTES = { trade: [660, 880], refusal: [220, 165], state: [440, 440], alert: [880, 660, 880] }; // hertz
const NOTE = 0.11; // seconds

const stored = `alerts ${location.pathname}${location.search}`;
const problem = $("#signals .outcome");
let [audio, state, busyUntil] = [null, null, 0];

function play(name) {
  if (!preferences.sounds) return;
  audio ??= new AudioContext();
  audio.resume();
  if (audio.currentTime < busyUntil) return;
  NOTES[name].forEach((frequency, n) => {
    const [tone, gain, start] = [new OscillatorNode(audio, { frequency }), new GainNode(audio), audio.currentTime + n * NOTE];
    gain.gain.setValueAtTime(0.15, start);
    gain.gain.exponentialRampToValueAtTime(0.001, start + NOTE);
    tone.connect(gain).connect(audio.destination);
    tone.start(start);
    tone.stop((busyUntil = start + NOTE));
  });
}

function setAlerts(alerts) {
  sessionStorage[stored] = JSON.stringify(alerts);
  lookAt({ alerts });
  $("#alerts").replaceChildren(...alerts.map(({ id, contract, when, price }) => {
    const item = part("li");
    item.firstChild.textContent = `${contract} ${when === ">=" ? "≥" : "≤"} ${price}`;
    item.dataset.id = id;
    return item;
  }));
}

const drop = (id) => setAlerts(look.alerts.filter((alert) => alert.id !== id));

events.addEventListener("drawn", ({ detail: frame }) => {
  for (const { id, text, refused } of frame.alerts ?? []) {
    drop(id);
    if (refused && $("#signals").open) problem.textContent = text;
    else {
      $("#alerted").append(part(".alerted"));
      $("#alerted > :last-child span").textContent = text;
      play("alert");
    }
  }
  const fresh = frame.reset ? [] : (frame.rows?.messages?.put ?? []);
  const now = `${facts.contract} ${facts.state}`;
  if (fresh.some(([, html]) => html.includes('<li class="trade"'))) play("trade");
  else if (now !== state && state?.startsWith(`${facts.contract} `)) play("state");
  state = now;
});
events.addEventListener("refused", () => play("refusal"));
events.addEventListener("run", () => setAlerts([]));

on("click", "[data-opens=signals]", () => {
  $("#new-alert").elements.contract.value = look.contract;
  problem.replaceChildren();
});
on("submit", "#new-alert", (form, event) => {
  event.preventDefault();
  const full = look.alerts.length >= setup.most.alerts;
  problem.textContent = full ? problem.dataset.full : "";
  if (!full) setAlerts([...look.alerts, { id: Date.now(), ...Object.fromEntries(new FormData(form)) }]);
  form.elements.price.select();
});
on("click", "[data-drops-alert]", (button) => drop(Number(button.parentElement.dataset.id)));

for (const name of ["sounds", "cautions"]) {
  const box = document.getElementById(name);
  if (box) box.checked = preferences[name];
  box?.addEventListener("change", () => {
    prefer({ [name]: box.checked });
    if (name === "sounds") play("trade");
  });
}
setAlerts(JSON.parse(sessionStorage[stored] ?? "[]"));
