// Choosing, changing and keeping layouts, and windows that hold one slot.
import "./ladder.js";
import "./signals.js";
import { $, $$, on } from "./dom.js";
import { prefer, preferences, setup } from "./preferences.js";
import { events, look, lookAt, notice, outlet } from "./screen.js";
import { isFixed, layout, leavesOf, nodeOf, show } from "./slots.js";

const OWN = "*"; // begins the name of a layout that a person has made
const WITHOUT_CONTRACT = ["watch", "guide", "blotter", "messages"];

const picker = $("#layout");
const menu = $("#slot-menu form");
const ready = new Map(setup.ready.map(([name, title, slots]) => [name, { title, slots }]));
const [first] = ready.keys();
const popped = new URLSearchParams(location.search);
// A lesson or an exam's task always begins in the layout that its words describe, and keeps its coach or its brief.
const guided = "guided" in document.body.dataset;
const keyOf = (name) => `${setup.screen}/${name}`;
const copyOf = (tree) => JSON.parse(JSON.stringify(tree, (key, value) => (key === "id" || key === "choices" ? undefined : value)));
let [current, arranging] = [first, null];

function open(name) {
  const tree = (!(guided && name === first) && preferences.layouts[keyOf(name)]) || ready.get(name)?.slots;
  if (!tree) return open(first);
  current = name;
  showWhole(copyOf(tree));
  listLayouts();
}

function showWhole(tree) {
  const lacksGuide = guided && !leavesOf(tree).some((leaf) => leaf.panel === "guide");
  show(lacksGuide ? { across: true, parts: [{ panel: "guide", size: 20 }, { ...tree, size: 80 }] } : tree);
}

function listLayouts() {
  const own = Object.keys(preferences.layouts).filter((key) => key.startsWith(keyOf(OWN))).map((key) => key.slice(keyOf("").length));
  const options = [...[...ready].map(([name, { title }]) => new Option(title, name)), ...own.map((name) => new Option(name.slice(1), name))];
  $("optgroup", picker).replaceChildren(...options);
  const reset = $("[value='+reset']", picker);
  reset.textContent = ready.has(current) ? reset.dataset.reset : reset.dataset.delete;
  reset.disabled = !guided && !(keyOf(current) in preferences.layouts);
  picker.value = current;
}

function keep() {
  if (guided || popped.has("panel")) return;
  prefer({ layouts: { [keyOf(current)]: copyOf(layout()) }, chosen: { [setup.screen]: current } });
  listLayouts();
}

function rearrange(tree = layout()) {
  if (popped.has("panel")) show(tree);
  else showWhole(tree);
  keep();
}

on("change", "#layout", ({ value }) => {
  const name = value === "+new" && prompt(picker.dataset.asks)?.trim().slice(0, 30);
  if (name) prefer({ layouts: { [keyOf(OWN + name)]: copyOf(layout()) } });
  else if (value === "+new") return listLayouts();
  if (value === "+reset" && !guided) prefer({ layouts: { [keyOf(current)]: null } });
  open(name ? OWN + name : value === "+reset" ? current : value);
  if (!guided) prefer({ chosen: { [setup.screen]: current } });
});
events.addEventListener("resized", keep);

function fillMenu() {
  const { panel, pin } = menu.elements;
  const theirs = $$("#offered optgroup").map((group) => group.cloneNode(true));
  panel.replaceChildren(panel.firstElementChild, ...theirs.slice(-1), ...theirs.slice(0, -1));
  panel.value = arranging.panel ?? "";
  const codes = new Set([arranging.pin, look.contract, ...$$("#watch [data-contract]").map((row) => row.dataset.contract)]);
  const title = (code) => (/^\d$/.test(code) ? pin.dataset.place.replace("#", code) : code);
  pin.replaceChildren(pin.firstElementChild, ...[...codes].filter(Boolean).map((code) => new Option(title(code), code)));
  pin.value = arranging.pin ?? "";
  pin.disabled = WITHOUT_CONTRACT.includes(arranging.panel) || (arranging.panel === "side" && !$("#ticket"));
  const count = leavesOf(layout()).length;
  for (const button of $$("[value=across], [value=down]", menu)) button.disabled = count >= setup.most.slots - 1;
  $("[value=remove]", menu).disabled = count === 1 || (guided && arranging.panel === "guide");
  $("[value=pop]", menu).hidden = "replay" in document.body.dataset;
}

function openMenu(node) {
  arranging = node;
  fillMenu();
  $("#slot-menu").showModal();
}

function put(node, panel) {
  Object.assign(node, { panel, id: 0, choices: {} });
  if (WITHOUT_CONTRACT.includes(panel)) node.pin = "";
}

/** The tree with a node replaced by several, or by none. A split that is left with one part becomes that part. */
function replaced(tree, node, others) {
  if (tree === node) return others[0];
  if (!tree.parts) return tree;
  tree.parts = tree.parts.map((each) => replaced(each, node, others)).filter(Boolean);
  return tree.parts.length > 1 ? tree : Object.assign(tree.parts[0], { size: tree.size });
}

on("click", ".arrange", (button) => openMenu(nodeOf(button)));

on("change", "#slot-menu select", ({ name, value }) => {
  const other = name === "panel" && isFixed(value) && leavesOf(layout()).find((leaf) => leaf.panel === value);
  if (other) put(other, arranging.panel);
  if (name === "panel") put(arranging, value);
  else Object.assign(arranging, { pin: value, choices: {} });
  arranging.size ||= 1;
  rearrange();
  fillMenu();
});

on("submit", "#slot-menu form", (_, event) => {
  const { value } = event.submitter;
  if (value === "remove") rearrange(replaced(layout(), arranging, []));
  else if (value === "pop") popOut(arranging);
  else if (value) {
    event.preventDefault();
    const added = {};
    const split = { across: value === "across", size: arranging.size || 1, parts: [Object.assign(arranging, { size: 1 }), added] };
    rearrange(replaced(layout(), arranging, [split]));
    arranging = added;
    fillMenu();
    menu.elements.panel.focus();
  }
});

// A window that is opened from this one gets a copy of its session storage, and so the same channel.
const channel = new BroadcastChannel((sessionStorage[`channel ${location.pathname}`] ??= crypto.getRandomValues(new Uint32Array(2)).join()));
let heard = null;
channel.onmessage = ({ data }) => lookAt({ contract: (heard = data) });
events.addEventListener("contract", () => {
  if (look.contract !== heard) channel.postMessage(look.contract);
  heard = null;
});

function popOut({ panel = "", pin = "" }) {
  const opened = window.open(`?${new URLSearchParams({ panel, pin })}`, "_blank", "popup,width=520,height=720");
  if (!opened) outlet().replaceChildren(notice("blocked"));
}

if (popped.has("panel")) {
  document.body.toggleAttribute("data-popped", true);
  show({ panel: popped.get("panel").slice(0, 20), pin: (popped.get("pin") ?? "").slice(0, 60) });
} else open((!guided && preferences.chosen[setup.screen]) || first);
