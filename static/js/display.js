// Puts each frame on the page. Nothing moves while the pointer rests on a control inside it.
import { $ } from "./dom.js";
import { held, onRelease, release } from "./hold.js";
import { patchChildren } from "./patch.js";
import { takeRows } from "./rows.js";

const waiting = new Map(); // the latest HTML of the panel that is held

/** By a panel's id: a function that says whether this HTML may be drawn. */
export const filters = new Map();

onRelease((element) => waiting.has(element.id) && drawPanel(element.id, waiting.get(element.id)));

export function display(frame) {
  if (frame.reset) release();
  for (const [id, html] of Object.entries(frame.panels ?? {})) drawPanel(id, html);
  takeRows(frame);
  if (!frame.facts) return;
  $("#clock").textContent = frame.facts.clock;
  const [pace, speed] = [$("#pace"), frame.facts.speed > 1 ? `×${frame.facts.speed}` : ""];
  if (pace && pace.textContent !== speed) pace.textContent = speed;
}

function drawPanel(id, html) {
  const panel = document.getElementById(id);
  waiting.delete(id);
  if (!panel || filters.get(id)?.(html) === false) return;
  if (panel === held()) waiting.set(id, html);
  else patchChildren(panel, html);
}
