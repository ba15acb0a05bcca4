// A broker's screen.
import "./amend.js";
import "./ticket.js";
import { $ } from "./dom.js";
import { events, showTab } from "./screen.js";

// A chief broker who is made a broker loses the member's tab, even while it is open.
events.addEventListener("drawn", ({ detail: frame }) => {
  if (frame.reset && !$("[data-sees-member]") && !$("#member-tab").hidden) showTab("orders");
});
