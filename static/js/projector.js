// The projector's screen, which also plays the demonstration.
import * as connection from "./connection.js";
import { display } from "./display.js";
import { $, on, parse } from "./dom.js";

const stored = `look ${location.pathname}`;
let facts = {};

async function act(request) {
  if (!connection.isLive()) return;
  const answer = await connection.ask({ run: facts.run, ...request });
  $("#answer").textContent = parse(answer.html ?? "").firstElementChild?.firstChild.textContent ?? "";
}

connection.events.addEventListener("frame", ({ detail: frame }) => {
  display(frame);
  if (!frame.facts) return;
  facts = frame.facts;
  const { layout, depth_access: depth, running } = facts;
  Object.assign(document.body.dataset, { layout, depth, running });
  $("#skip").disabled = Boolean(facts.last);
});

on("change", "#contracts", (select) => connection.tell({ do: "look", contract: (sessionStorage[stored] = select.value) }));
on("click", "#run", () => act({ do: "clock", running: !facts.running, run: null })); // also just after a restart
on("click", "#skip", () => act({ do: "skip", until: facts.until }));
on("click", "#again", () => act({ do: "again" }));
on("click", "#full-screen", () => {
  const root = document.documentElement; // Safari has only the prefixed names before 16.4
  if (document.fullscreenElement ?? document.webkitFullscreenElement) (document.exitFullscreen ?? document.webkitExitFullscreen).call(document);
  else (root.requestFullscreen ?? root.webkitRequestFullscreen)?.call(root);
});

// A clicked button gives up the focus, or a stray Enter would press it again.
on("click", "button", (button, event) => event.detail && button.blur());

// Space pauses wherever the focus is. A presenter's remote sends Page Down. In a class that does nothing, since a
// skipped state cannot be undone.
document.addEventListener("keydown", (event) => {
  const skips = $("#caption") && ["PageDown", "ArrowRight"].includes(event.key);
  if (event.ctrlKey || event.metaKey || event.altKey || !(skips || event.key === " ")) return;
  event.preventDefault();
  if (!event.repeat) $(skips ? "#skip" : "#run").click();
});
document.addEventListener("keyup", (event) => event.key === " " && event.preventDefault()); // Firefox presses on this

connection.connect(() => ({ language: document.documentElement.lang, contract: sessionStorage[stored] ?? "" }));
