// A broker's screen.
import "./amend.js";
import "./ticket.js";
