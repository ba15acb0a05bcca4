// The socket. It reconnects by itself, and sends again whatever has no answer: a request's id makes that harmless.

const NO_ACCESS = 4403;
const SITE_LOST = 4503;
const LONGEST_SILENCE = 10_000; // milliseconds; the server sends something at least every four seconds
const LONGEST_WAIT = 3000;
const WAIT_WHEN_DENIED = 4000; // a seat can be let back in, and an exam ends
const CONFIRM_EVERY = 8;

const prefix = crypto.getRandomValues(new Uint32Array(2)).join("-");
const waiting = new Map();
let count = 0;
let socket = null;
let watchdog = null;
let denied = false;

/** Fires "frame" with the frame as its detail, "open" once for each connection, and "readmitted" after a denial. */
export const events = new EventTarget();

export const isLive = () => document.body.dataset.connection === "live";

export function tell(message) {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

/** Resolves to the answer, however many connections that takes. */
export function ask(request) {
  const message = { ...request, id: `${prefix}-${++count}` };
  tell(message);
  return new Promise((resolve) => waiting.set(message.id, { message, resolve }));
}

export function connect(query, wait = 250) {
  const address = new URL(`socket/?${new URLSearchParams(query())}`, location.href);
  address.protocol = location.protocol.replace("http", "ws");
  const own = (socket = new WebSocket(address));

  function lost(code) {
    if (socket !== own) return;
    socket = own.onmessage = null;
    own.close();
    clearTimeout(watchdog);
    document.body.dataset.connection = code === NO_ACCESS ? "denied" : "lost";
    document.body.toggleAttribute("data-site-lost", code === SITE_LOST);
    if (code === NO_ACCESS) {
      [denied, wait] = [true, WAIT_WHEN_DENIED];
      for (const { resolve } of waiting.values()) resolve({ ok: false }); // or it would be sent on a return, much later
      waiting.clear();
    }
    setTimeout(retry, wait * (0.5 + Math.random()));
  }

  function retry() {
    if (denied && document.hidden) document.addEventListener("visibilitychange", retry, { once: true });
    else connect(query, Math.min(2 * wait, LONGEST_WAIT));
  }

  function resetWatchdog() {
    clearTimeout(watchdog);
    watchdog = setTimeout(lost, LONGEST_SILENCE);
  }

  resetWatchdog();
  own.onclose = (event) => lost(event.code);
  own.onopen = () => {
    events.dispatchEvent(new Event("open"));
    for (const { message } of waiting.values()) tell(message);
  };
  own.onmessage = (event) => {
    const message = JSON.parse(event.data);
    resetWatchdog();
    wait = 250;
    if (message.number % CONFIRM_EVERY === 0) tell({ do: "seen", number: message.number });
    if ("answer" in message) {
      waiting.get(message.answer)?.resolve(message);
      waiting.delete(message.answer);
    } else {
      events.dispatchEvent(new CustomEvent("frame", { detail: message }));
      document.body.dataset.connection = "live";
      if (denied) events.dispatchEvent(new Event("readmitted"));
      denied = false;
    }
  };
}

addEventListener("offline", () => socket?.onclose({}));
