"""Find a Chromium for the browser tests, and install one if there is none. A test never skips for want of it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome")


def find_chromium(playwright: Playwright) -> str | None:
    own = playwright.chromium.executable_path
    return own if Path(own).exists() else next(filter(None, map(shutil.which, _NAMES)), None)


def launch(playwright: Playwright) -> Browser:
    path = find_chromium(playwright)
    if path is None:
        raise RuntimeError("No Chromium was found. `make test` installs one.")
    return playwright.chromium.launch(executable_path=path)


def _install() -> None:
    """Debian's package where we may install one, as it brings its libraries. Otherwise Playwright's download."""
    if shutil.which("apt-get") and os.geteuid() == 0 and "ID=debian" in Path("/etc/os-release").read_text():
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        subprocess.run(["apt-get", "install", "-y", "-qq", "chromium", "fonts-inter"], check=True, env=quiet)
    else:
        subprocess.run([sys.executable, "-m", "playwright", "install", "--with-deps", "chromium"], check=True)


def main() -> None:
    with sync_playwright() as playwright:
        if find_chromium(playwright) is None:
            _install()
        launch(playwright).close()


if __name__ == "__main__":
    main()
