// What every page does: the theme switch, dialogs, printing and confirmations.
import { $, on } from "./dom.js";

on("click", "[data-theme-switch]", () => {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  localStorage.theme = root.dataset.theme = dark ? "light" : "dark";
});

on("click", "[data-opens]", (button) => $(`#${button.dataset.opens}`).showModal());
on("click", "[data-print]", () => print());

for (const [type, selector] of [["submit", "form[data-confirm]"], ["click", "button[data-confirm]"]]) {
  document.addEventListener(type, async (event) => {
    const asking = event.target.closest(selector);
    if (asking && keyPress.mayDouble()) {
      event.preventDefault();
      await keyPress.over();
      if (type === "click") asking.click();
      else asking.requestSubmit(event.submitter);
    } else if (asking && !confirm(asking.dataset.confirm)) event.preventDefault();
  }, { capture: true });
}

// A polled list with the newest first rests while its reader has scrolled down, and ignores an error or sign-in page.
on("htmx:before:request", "[data-polls-at-top]", (_, event) => {
  if (document.hidden || scrollY > 200) event.preventDefault();
});
on("htmx:before:response", "[data-polls-at-top], [data-ignores-errors]", (_, event) => {
  const { ok, redirected } = event.detail.ctx.response.raw;
  if (!ok || redirected) event.preventDefault();
});
