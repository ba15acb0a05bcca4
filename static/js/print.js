// The button that prints a page.
import { on } from "./dom.js";

on("click", "[data-print]", () => print());
