// This browser's copy of an attempt's answers: those that the server has stored, and those that it has yet to get.
// An answer is [item, blank, text, version]. Its version is when it was typed, on the server's steady clock, so the
// highest is the newest whatever this computer's date is. An unsent answer also waits in localStorage, where any exam
// page of this browser finds it.
import { $ } from "./dom.js";

const attempt = $("#attempt").dataset;
const PREFIX = `answer ${attempt.key} `;
const keyOf = ([item, blank]) => `${PREFIX}${item} ${blank}`;
const versionOf = (answer) => answer?.[3] ?? 0;

let stored = new Map();
const waiting = new Map();

// The steady clock is followed with performance.now(), which nobody can set but which stands still in a sleep. A date
// that has run ahead of it shows either a sleep or a new date, and the server's next reply tells which.
const dateLead = () => Date.now() - performance.now();
const steadyNow = () => Math.floor(performance.now() + steadyLead);
let steadyLead = Number(attempt.steady) - performance.now();
let heardDateLead = dateLead();
const mayHaveSlept = new Map(); // for how long, before each answer that was typed since the last reply

/** Storage may be full or forbidden. The page then works from its memory alone. */
function withStorage(use) {
  try {
    use(localStorage);
  } catch {}
}

function keep(answer) {
  const key = keyOf(answer);
  waiting.set(key, answer);
  withStorage((storage) => {
    if (versionOf(JSON.parse(storage.getItem(key))) < versionOf(answer)) storage.setItem(key, JSON.stringify(answer));
  });
}

/** The answers that are newer than the server's, with those of other tabs and of pages that were closed. */
export function unsent() {
  withStorage((storage) => {
    for (const key of Object.keys(storage).filter((each) => each.startsWith(PREFIX))) {
      const answer = JSON.parse(storage.getItem(key));
      if (versionOf(answer) <= versionOf(stored.get(key))) storage.removeItem(key);
      else if (versionOf(answer) > versionOf(waiting.get(key))) waiting.set(key, answer);
    }
  });
  for (const [key, answer] of waiting) if (versionOf(answer) <= versionOf(stored.get(key))) waiting.delete(key);
  return [...waiting.values()];
}

/** The newest answer that this browser knows for each blank. */
export function newest() {
  unsent();
  return [...new Map([...stored, ...waiting]).values()];
}

export function type(item, blank, text) {
  const key = keyOf([item, blank]);
  const known = newest().find((answer) => keyOf(answer) === key);
  // The server reads no half of a surrogate pair, which a paste that is cut short can leave.
  keep([item, blank, text.replace(/\p{Surrogate}/gu, ""), Math.max(steadyNow(), versionOf(known) + 1)]);
  mayHaveSlept.set(key, { answer: waiting.get(key), at: steadyNow(), longest: dateLead() - heardDateLead });
}

/** Take in a reply of the server's. A reply only ever arrives late, so the clock is never put back. */
export function hear(reply) {
  const behind = Math.max(0, reply.steady - steadyNow());
  for (const { answer, at, longest } of mayHaveSlept.values()) {
    const [item, blank, text, version] = answer;
    const typed = Math.floor(at + Math.min(longest, behind));
    if (longest > 1000 && typed > Math.max(version, versionOf(waiting.get(keyOf(answer))))) keep([item, blank, text, typed]);
  }
  mayHaveSlept.clear();
  steadyLead += behind;
  heardDateLead = dateLead();
  stored = new Map(reply.stored.map((answer) => [keyOf(answer), answer]));
}

/** Forget those that the server was sent in time and has no blank for, as they could never be saved. */
export function dropIgnored(sent) {
  for (const key of sent.map(keyOf).filter((each) => !stored.has(each))) {
    waiting.delete(key);
    withStorage((storage) => storage.removeItem(key));
  }
}

hear({ steady: Number(attempt.steady), stored: JSON.parse(attempt.stored) });

// Release 0.1.0 kept a question's blanks together and without versions. They yield to all that has been typed since.
withStorage((storage) => {
  for (const key of Object.keys(storage).filter((each) => each.startsWith(`answers ${attempt.review}`))) {
    const item = Number(key.split("/").at(-2));
    for (const [blank, text] of JSON.parse(storage.getItem(key))) if (text) keep([item, blank, text, 1]);
    storage.removeItem(key);
  }
});
