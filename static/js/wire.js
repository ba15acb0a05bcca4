// Keeps a gateway's messages up to date, unless the reader has scrolled down to older ones.

import { $, parse } from "./dom.js";
import { morph } from "./morph.js";

async function refresh() {
  try {
    const response = document.hidden || scrollY > 200 ? null : await fetch(location.href);
    if (response?.ok && !response.redirected) morph($("#wire"), $("#wire", parse(await response.text())));
  } catch {
    // The server is away, and the next try may find it.
  }
  setTimeout(refresh, 1500);
}

setTimeout(refresh, 1500);
