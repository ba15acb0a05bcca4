// One press acts once. The second half of a double click, a double tap or a double Enter reaches no control: neither
// the one that was pressed, nor one that has taken its place, even on the next page. Typing, or a press elsewhere, shows
// that the next press is meant. A control that is made to be pressed fast has `data-repeats`.
// This is a plain script in the head, so that it listens before any other does, and before there is anything to press.
{
  const DOUBLE = 400; // milliseconds from a press to one that is its double
  const REACH = { mouse: 8, finger: 24 }; // pixels between the two
  const LONGEST_LOAD = 15_000; // milliseconds, after which a form that has had no answer may be sent again
  const CONTROL = "button, a[href], [type=checkbox], label.check";

  let last = null; // the latest press: its time, and its key or its place
  let key = null; // the key that is pressing, or null if the pointer is
  let reach = REACH.mouse;
  let doubled = false; // the pointer is down for the second time
  let sentAt = -Infinity; // when a form last left for another page

  const timeOf = (event) => Date.now() - performance.now() + event.timeStamp;
  const isSoon = (event) => Math.abs(timeOf(event) - last.at) < DOUBLE;
  const listen = (type, handler) => addEventListener(type, (event) => event.isTrusted && handler(event), true);

  function stop(event) {
    event.preventDefault();
    event.stopPropagation();
  }

  // An unseen cover lies on the place for as long as a press there would be ignored. Nothing under it lights up as if
  // it could be pressed, and a program that drives the browser waits for it to go.
  const cover = Object.assign(document.createElement("span"), { id: "just-pressed" });
  let uncovering;

  function remember(press) {
    last = press;
    cover.remove();
    clearTimeout(uncovering);
    const left = press?.x === undefined ? 0 : Math.min(DOUBLE, press.at + DOUBLE - Date.now());
    if (left <= 0 || !press.onControl) return;
    const size = `${2 * press.reach}px`;
    Object.assign(cover.style, { left: `${press.x - press.reach}px`, top: `${press.y - press.reach}px`, width: size, height: size });
    (document.querySelector("dialog[open]") ?? document.documentElement).append(cover);
    uncovering = setTimeout(() => cover.remove(), left);
  }

  // The browser's own question is out of the guard's reach, and Enter answers it with yes. So a question that a key has
  // raised waits for `keyPress.over()`.
  const keyMayDouble = () => Boolean(last?.key) && Math.abs(Date.now() - last.at) < DOUBLE;
  window.keyPress = {
    mayDouble: keyMayDouble,
    async over() {
      while (keyMayDouble()) await new Promise((resolve) => setTimeout(resolve, last.at + DOUBLE - Date.now()));
    },
  };

  listen("pointerdown", (event) => (reach = event.pointerType === "mouse" ? REACH.mouse : REACH.finger));

  // A tap gives this event too. `detail` is the system's count of clicks, which knows a slow hand's double click.
  listen("mousedown", (event) => {
    const near = last && Math.max(Math.abs(event.clientX - last.x), Math.abs(event.clientY - last.y)) <= last.reach;
    key = null;
    doubled = near && (event.detail > 1 || isSoon(event)) && (last.onControl || event.target.closest(CONTROL));
    if (!doubled) return;
    stop(event);
    last.at = timeOf(event);
  });

  listen("keydown", (event) => {
    key = event.key;
    const held = event.repeat && key === "Enter" && !event.target.closest("textarea, [data-repeats]");
    if (held || (last && last.key === key && isSoon(event))) {
      stop(event);
      remember({ at: timeOf(event), key });
    } else remember(null);
    if (key === "Escape") sentAt = -Infinity; // it stops a page from loading
  });

  // Enter in a field clicks its form's button, so every press ends here.
  listen("click", (event) => {
    const { target, clientX: x, clientY: y } = event;
    if (doubled && event.detail) {
      stop(event);
      remember(last);
    } else if (target.closest("[data-repeats]")) remember(null);
    else if (key) remember(target.closest("button, a[href]") && { at: timeOf(event), key });
    else if (event.detail) remember({ at: timeOf(event), x, y, reach, onControl: Boolean(target.closest(CONTROL)) });
    doubled = false;
  });

  addEventListener("input", (event) => event.target.matches("[type=checkbox], [type=radio]") || remember(null), true);

  // However late the second press comes, a form is not sent while the page that answers it is on its way.
  listen("submit", (event) => event.timeStamp - sentAt < LONGEST_LOAD && stop(event));
  addEventListener("submit", (event) => {
    if (!event.defaultPrevented && event.target.getAttribute("method") === "post") sentAt = event.timeStamp;
  });
  addEventListener("pageshow", (event) => event.persisted && (sentAt = -Infinity));

  try {
    remember(JSON.parse(sessionStorage.lastPress ?? "null"));
    addEventListener("pagehide", () => (sessionStorage.lastPress = JSON.stringify(last)));
  } catch {
    // Storage is switched off: each page guards only itself.
  }
}
