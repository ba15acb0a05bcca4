// The market watch. The server searches, and keeps a person's lists.
import { $, $$, on } from "./dom.js";
import { prefer, preferences } from "./preferences.js";
import { events, facts, look, lookAt } from "./screen.js";

const MOST_CONTRACTS = 40;
const OWN = "list "; // begins the value of each watch list's option

const shown = $("#shown");
const search = $("#search");
const lists = new Map(storedLists());
let current = [...lists.keys()][0]; // the list that the stars belong to
let entered = false; // Enter was pressed, and the search's result has not come yet

/** Release 0.1.0 kept the lists in the browser. They pass to the first person here who has none. */
function storedLists() {
  if (!Object.keys(preferences.lists).length && !("mirror" in document.body.dataset)) {
    try {
      const old = JSON.parse(localStorage.watchLists).map(([name, codes]) => [name, codes.map(String).slice(0, MOST_CONTRACTS)]);
      prefer({ lists: Object.fromEntries(old) });
      delete localStorage.watchLists;
    } catch {}
  }
  const stored = Object.entries(preferences.lists);
  return stored.length ? stored : [[shown.dataset.firstList, []]];
}

function show(value) {
  $("optgroup", shown).replaceChildren(...[...lists.keys()].map((name) => new Option(`★ ${name}`, OWN + name)));
  shown.value = value;
  if (shown.selectedIndex < 0) shown.value = "";
  const own = shown.value.startsWith(OWN);
  if (own) current = shown.value.slice(OWN.length);
  $("[value=delete]", shown).disabled = !own;
  sessionStorage.watchShown = shown.value;
  lookAt({ kind: own ? "" : shown.value, watched: own ? lists.get(current) : null, search: search.value });
}

function save(value, name = current) {
  prefer({ lists: { [name]: lists.get(name) ?? null } });
  show(value);
}

function markRows() {
  for (const row of $$("#watch [data-contract]")) {
    row.toggleAttribute("data-chosen", row.dataset.contract === look.contract);
    $(".star", row).setAttribute("aria-pressed", lists.get(current).includes(row.dataset.contract));
  }
}

function endSearch(contract) {
  search.value = "";
  search.blur();
  lookAt({ search: "", contract });
}

function takeFirst() {
  if (!entered || $("#watch [data-search]")?.dataset.search !== search.value) return;
  entered = false;
  const first = $("#watch [data-contract]");
  if (first) endSearch(first.dataset.contract);
}

/** A filter or a search lasts for one run, as the next may have no such contracts. */
function followRun() {
  if (sessionStorage.watchRun === String(facts.run)) return;
  const filtered = sessionStorage.watchRun && (shown.value || search.value);
  sessionStorage.watchRun = facts.run;
  if (!filtered) return;
  search.value = "";
  show("");
}

events.addEventListener("contract", markRows);
events.addEventListener("drawn", ({ detail: frame }) => {
  if (frame.facts) followRun();
  if (!frame.panels?.watch) return;
  markRows();
  takeFirst();
});

on("click", "#watch [data-contract]", ({ dataset: { contract } }, event) => {
  if (!event.target.closest(".star")) return lookAt({ contract });
  const codes = lists.get(current);
  if (codes.includes(contract)) codes.splice(codes.indexOf(contract), 1);
  else if (codes.length < MOST_CONTRACTS) codes.push(contract);
  else alert(shown.dataset.full);
  save(shown.value);
  markRows();
});

on("change", "#shown", () => {
  if (shown.value === "new") {
    const name = prompt(shown.dataset.asks)?.trim().slice(0, 30);
    if (name && !lists.has(name)) lists.set(name, []);
    if (name) save(OWN + name, name);
    else show(sessionStorage.watchShown);
  } else if (shown.value === "delete") {
    const deleted = current;
    lists.delete(deleted);
    if (!lists.size) lists.set(shown.dataset.firstList, []);
    [current] = lists.keys();
    save("", deleted);
  } else show(shown.value);
  markRows();
});

on("input", "#search", () => {
  entered = false;
  lookAt({ search: search.value });
});

on("keydown", "#search", (_, event) => {
  if (!["Escape", "Enter"].includes(event.key)) return;
  event.preventDefault();
  entered = event.key === "Enter";
  if (entered) takeFirst();
  else endSearch(look.contract);
});

on("focusin", "[list=watched-codes]", () => {
  $("#watched-codes").replaceChildren(...$$("#watch [data-contract]").map((row) => new Option(row.dataset.contract)));
});

show(sessionStorage.watchShown ?? "");
