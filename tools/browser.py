"""Find the Chromium, the Firefox and the font that the browser tests need, and install what is missing.

The product uses the system's font. The tests set DejaVu Sans, the widest common one, so that they measure the same
layout on every machine, and what fits here fits in a narrower font too.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

from tools import firefox

USE_WIDE_FONT = """{
  const style = new CSSStyleSheet();
  style.replaceSync('body { font-family: "DejaVu Sans" !important; --mono: "DejaVu Sans Mono"; }');
  document.adoptedStyleSheets = [style];
}"""
_HAS_WIDE_FONT = """Promise.all(["DejaVu Sans", "DejaVu Sans Bold", "DejaVu Sans Mono"]
  .map((name) => new FontFace("wanted", `local("${name}")`).load())).then(() => true, () => false)"""
_HEADLESS_SHELL = "chromium-headless-shell"  # Chromium without its windows, which takes a third of the CPU time
_NAMES = (_HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome")


class NotInstalled(RuntimeError):
    pass


def launch(playwright: Playwright) -> Browser:
    if Path(playwright.chromium.executable_path).exists():
        browser = playwright.chromium.launch()
    elif path := next(filter(None, map(shutil.which, _NAMES)), None):
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
    else:
        raise NotInstalled("No Chromium was found. `make test` installs one.")
    with browser.new_page() as page:
        has_font = page.evaluate(_HAS_WIDE_FONT)
    if not has_font:
        browser.close()
        raise NotInstalled("The browser tests need the fonts DejaVu Sans and Sans Mono (Debian: fonts-dejavu-core).")
    return browser


def _install(playwright: Playwright) -> None:
    """Debian's packages where we may install them, as they bring their libraries. Otherwise Playwright's download."""
    if shutil.which("apt-get") and os.geteuid() == 0 and "ID=debian" in Path("/etc/os-release").read_text():
        present = {
            _HEADLESS_SHELL: shutil.which(_HEADLESS_SHELL),
            "fonts-dejavu-core": Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf").exists(),
            "firefox-esr": firefox.executable(),
        }
        if missing := [package for package, found in present.items() if not found]:
            quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
            subprocess.run(["apt-get", "update", "-qq"])
            for package in missing:  # if one fails, a full Chromium may still be there
                subprocess.run(["apt-get", "install", "-y", "-qq", "--no-install-recommends", package], env=quiet)
    elif not any(map(shutil.which, _NAMES)) and not Path(playwright.chromium.executable_path).exists():
        subprocess.run([sys.executable, "-m", "playwright", "install", "--with-deps", "chromium"], check=True)


def main() -> None:
    with sync_playwright() as playwright:
        _install(playwright)
        try:
            launch(playwright).close()
        except NotInstalled as error:
            sys.exit(str(error))
    if firefox.executable() is None:
        sys.exit("The browser tests need Firefox too (Debian: firefox-esr).")


if __name__ == "__main__":
    main()
