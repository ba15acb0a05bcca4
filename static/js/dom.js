// Small helpers for the page.

export const $ = (selector, within = document) => within.querySelector(selector);
export const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];

/** Listen on the document, so that the handler also works for elements that arrive later. */
export function on(type, selector, handler) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element && !event.defaultPrevented) handler(element, event);
  });
}

/** A copy of one of the parts that a live screen's scripts build with. */
export const part = (selector) => $(selector, $("#parts").content).cloneNode(true);

/** The server's HTML as nodes. A template accepts table rows too. */
export function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}
