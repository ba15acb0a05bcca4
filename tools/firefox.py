"""Drive the system's Firefox over WebDriver BiDi, which it speaks by itself. Playwright drives only its own build.

with firefox(folder) as tab:
    tab.open(server.url)
    tab.click("main button")
    tab.wait_for("#answer", "accepted")
"""

import json
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from websockets.sync.client import ClientConnection, connect

PATIENCE = 60  # seconds; only a failing test waits this long
ENTER = "\ue007"

_PREFERENCES = {"intl.accept_languages": "en", "network.dns.disabled": True, "fission.autostart": False}
_FIND = """(selector, text) => document.readyState === "complete" && [...document.querySelectorAll(selector)]
  .find((element) => element.getClientRects().length && element.textContent.includes(text))"""


class DriverError(RuntimeError):
    pass


def executable() -> str | None:
    on_a_mac = "/Applications/Firefox.app/Contents/MacOS/firefox"
    return next(filter(None, map(shutil.which, ("firefox-esr", "firefox", on_a_mac))), None)


class Tab:
    """Clicks and keys are the browser's own input events. `errors` collects those of scripts and of the console.

    It says yes when a page asks for confirmation.
    """

    def __init__(self, line: ClientConnection) -> None:
        self.errors: list[str] = []
        self._line = line
        self._sent = 0
        self._call("session.new", capabilities={"alwaysMatch": {"unhandledPromptBehavior": "accept"}})
        self._call("session.subscribe", events=["log.entryAdded"])
        self._context = self._call("browsingContext.create", type="tab")["context"]
        self._call("browsingContext.setViewport", context=self._context, viewport={"width": 1366, "height": 768})

    def open(self, address: str) -> None:
        self._call("browsingContext.navigate", context=self._context, url=address, wait="complete")

    def wait_for(self, selector: str, text: str = "") -> dict[str, str]:
        """The first element on show that fits the selector and holds the text."""

        def look() -> str | None:
            with suppress(DriverError):  # the page is being replaced
                return self._run(_FIND, *({"type": "string", "value": x} for x in (selector, text))).get("sharedId")
            return None

        return {"sharedId": _eventually(look, f"{selector} with the text {text!r}")}

    def click(self, selector: str, text: str = "") -> None:
        element = self.wait_for(selector, text)
        self._run("(element) => element.scrollIntoView({ block: 'center' })", element)
        move = {"type": "pointerMove", "x": 0, "y": 0, "origin": {"type": "element", "element": element}}
        self._perform("pointer", [move, {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}])

    def type(self, selector: str, keys: str) -> None:
        """Type over what the field holds."""
        self._run("(field) => (field.focus(), field.select())", self.wait_for(selector))
        self._perform("key", [{"type": move, "value": key} for key in keys for move in ("keyDown", "keyUp")])

    def _perform(self, device: str, actions: list[dict[str, Any]]) -> None:
        source = {"type": device, "id": device, "actions": actions}
        self._call("input.performActions", context=self._context, actions=[source])

    def _run(self, function: str, *arguments: dict[str, str]) -> dict[str, str]:
        script = {"functionDeclaration": function, "arguments": arguments, "awaitPromise": False}
        outcome = self._call("script.callFunction", target={"context": self._context}, **script)
        if outcome["type"] == "exception":
            raise DriverError(outcome["exceptionDetails"]["text"])
        return dict(outcome["result"])

    def _call(self, method: str, **params: object) -> Any:
        self._sent += 1
        self._line.send(json.dumps({"id": self._sent, "method": method, "params": params}))
        while (message := json.loads(self._line.recv(PATIENCE))).get("id") != self._sent:
            if message.get("method") == "log.entryAdded" and message["params"]["level"] == "error":
                self.errors.append(message["params"]["text"])
        if message["type"] == "error":
            raise DriverError(f"{method}: {message['message']}")
        return message["result"]


@contextmanager
def firefox(profile: Path) -> Iterator[Tab]:
    """A Firefox without windows, with a new profile in this folder. It looks up no names, so use an IP address."""
    program = executable()
    if program is None:
        raise DriverError("No Firefox was found. On Debian, `make test` installs one.")
    profile.mkdir()
    preferences = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in _PREFERENCES.items())
    (profile / "user.js").write_text("".join(preferences))
    command = [program, "--headless", "--no-remote", "--profile", str(profile), "--remote-debugging-port=0"]
    with (profile / "output.log").open("w") as log, subprocess.Popen(command, stdout=log, stderr=log) as process:
        try:
            with connect(_eventually(lambda: _address(profile), f"Firefox; see {log.name}"), proxy=None) as line:
                yield Tab(line)
        finally:
            process.kill()


def _address(profile: Path) -> str | None:
    with suppress(FileNotFoundError, json.JSONDecodeError):
        server = json.loads((profile / "WebDriverBiDiServer.json").read_text())
        return f"ws://{server['ws_host']}:{server['ws_port']}/session"
    return None


def _eventually(look: Callable[[], str | None], wanted: str) -> str:
    deadline = time.monotonic() + PATIENCE
    while (found := look()) is None:
        if time.monotonic() > deadline:
            raise DriverError(f"Waited in vain for {wanted}")
        time.sleep(0.1)
    return found
