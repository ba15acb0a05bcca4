// The projector's screen, which also plays the demonstration.
import * as connection from "./connection.js";
import { display } from "./display.js";
import { $, on, parse } from "./dom.js";

const stored = `look ${location.pathname}`;
let facts = {};

async function act(request) {
  if (!connection.isLive()) return;
  const answer = await connection.ask({ ...request, run: facts.run });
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
on("click", "#run", () => act({ do: "clock", running: !facts.running }));
on("click", "#skip", () => act({ do: "skip", until: facts.until }));
on("click", "#again", () => act({ do: "again" }));
on("click", "#full-screen", () => {
  const root = document.documentElement; // Safari has only the prefixed names before 16.4
  if (document.fullscreenElement ?? document.webkitFullscreenElement) (document.exitFullscreen ?? document.webkitExitFullscreen).call(document);
  else (root.requestFullscreen ?? root.webkitRequestFullscreen)?.call(root);
});

// A presenter's remote sends Page Down. In a class it does nothing, since a skipped state cannot be undone.
document.addEventListener("keydown", (event) => {
  if (event.repeat || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select")) return;
  if (event.key === " " && !event.target.matches("button")) $("#run").click();
  if (["PageDown", "ArrowRight"].includes(event.key) && $("#caption")) $("#skip").click();
});

connection.connect(() => ({ language: document.documentElement.lang, contract: sessionStorage[stored] ?? "" }));
