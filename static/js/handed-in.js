// Once an exam has ended, the candidate is shown any answer that is still only in this browser.
import { unsent } from "./answers.js";
import { $ } from "./dom.js";

const list = $("#unsent strong");
const late = unsent().sort(([one], [other]) => one - other);
list.textContent = late.map(([item, , text]) => `${list.dataset.item.replace("{number}", item)}: ${text || "–"}`).join(" · ");
$("#unsent").hidden = !late.length;
