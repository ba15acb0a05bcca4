"""Find the Chromium and the font that the browser tests need, and install what is missing.

The product uses the system's font. The tests set DejaVu Sans, the widest common one, so that they measure the same
layout on every machine, and what fits here fits in a narrower font too.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

USE_WIDE_FONT = """{
  const style = new CSSStyleSheet();
  style.replaceSync('body { font-family: "DejaVu Sans" !important; --mono: "DejaVu Sans Mono"; }');
  document.adoptedStyleSheets = [style];
}"""
_HAS_WIDE_FONT = """Promise.all(["DejaVu Sans", "DejaVu Sans Bold", "DejaVu Sans Mono"]
  .map((name) => new FontFace("wanted", `local("${name}")`).load())).then(() => true, () => false)"""
_NAMES = ("chromium", "chromium-browser", "google-chrome")


class NotInstalled(RuntimeError):
    pass


def find_chromium(playwright: Playwright) -> str | None:
    own = playwright.chromium.executable_path
    return own if Path(own).exists() else next(filter(None, map(shutil.which, _NAMES)), None)


def launch(playwright: Playwright) -> Browser:
    path = find_chromium(playwright)
    if path is None:
        raise NotInstalled("No Chromium was found. `make test` installs one.")
    browser = playwright.chromium.launch(executable_path=path)
    with browser.new_page() as page:
        has_font = page.evaluate(_HAS_WIDE_FONT)
    if not has_font:
        browser.close()
        raise NotInstalled("The browser tests need the fonts DejaVu Sans and Sans Mono (Debian: fonts-dejavu-core).")
    return browser


def _install(playwright: Playwright) -> None:
    """Debian's packages where we may install them, as they bring their libraries. Otherwise Playwright's download."""
    if shutil.which("apt-get") and os.geteuid() == 0 and "ID=debian" in Path("/etc/os-release").read_text():
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        subprocess.run(["apt-get", "install", "-y", "-qq", "chromium", "fonts-dejavu-core"], check=True, env=quiet)
    elif find_chromium(playwright) is None:
        subprocess.run([sys.executable, "-m", "playwright", "install", "--with-deps", "chromium"], check=True)


def main() -> None:
    with sync_playwright() as playwright:
        try:
            launch(playwright).close()
        except NotInstalled:
            _install(playwright)
            launch(playwright).close()


if __name__ == "__main__":
    try:
        main()
    except NotInstalled as error:
        sys.exit(str(error))
