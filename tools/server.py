"""A real `viop serve` on loopback, for the tests and the benchmarks."""

import os
import re
import secrets
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from functools import cache
from pathlib import Path

STARTUP_SECONDS = 60
SERVE = (sys.executable, "-m", "viop_site", "serve")


def environment(data: Path) -> dict[str, str]:
    """For a child process that must use this data folder, whatever database the user's own settings name."""
    kept = {
        name: value for name, value in os.environ.items() if not name.startswith(("VIOP_", "DATABASE_URL", "DJANGO_"))
    }
    return kept | {"VIOP_DATA": str(data)}


@cache
def _migrated_database() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        migrate = "from viop_site.commands.site import open_site; open_site(None)"
        subprocess.run([sys.executable, "-c", migrate], env=environment(Path(folder)), cwd=folder, check=True)
        return Path(folder, "viop.sqlite3").read_bytes()


class Server:
    """It keeps its ports across restarts, so that open pages and gateway clients find it again.

    A data folder that does not exist yet is given an empty, migrated database, which halves the time to start.
    To see the server make its own, give it an empty folder.
    """

    def __init__(
        self, data: Path, command: tuple[str, ...] = SERVE, gateways: Iterable[str] = (), **settings: str
    ) -> None:
        self.data = data
        self.port = 0
        self.ports = dict.fromkeys(gateways, 0)
        self._command = command
        self._settings = settings  # environment variables
        self._log = data.with_name(f"{data.name}-{secrets.token_hex(4)}.log")
        self._process: subprocess.Popen[bytes] | None = None

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    @property
    def output(self) -> str:
        """What it has printed since it last started."""
        return self._log.read_text("utf-8", "replace")

    @property
    def pid(self) -> int:
        assert self._process is not None
        return self._process.pid

    def megabytes(self, *, peak: bool = False) -> int:
        """Of resident memory. Linux only."""
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(re.findall(rf"{'VmHWM' if peak else 'VmRSS'}:\s+(\d+)", status)[0]) // 1024

    @property
    def first_trainer_link(self) -> str | None:
        found = re.search(r"one-time link: (\S+)", self.output)
        return found[1] if found else None

    def start(self) -> "Server":
        if not self.data.exists() and self._command[: len(SERVE)] == SERVE and "DATABASE_URL" not in self._settings:
            self.data.mkdir(mode=0o700)
            (self.data / "viop.sqlite3").write_bytes(_migrated_database())
        with self._log.open("wb") as log:
            command = [*self._command, "--port", str(self.port), "--data", str(self.data)]
            command += [f"--{name}-port={port}" for name, port in self.ports.items()]
            self._process = subprocess.Popen(
                command,
                stdout=log,
                stderr=subprocess.STDOUT,
                cwd=self.data.parent,
                env=environment(self.data) | self._settings,
            )
        deadline = time.monotonic() + STARTUP_SECONDS
        while not (ready := re.search(r"running at http://\S+:(\d+)/.*Ctrl\+C", self.output, re.DOTALL)):
            if self._process.poll() is not None or time.monotonic() > deadline:
                self.kill()
                raise RuntimeError(f"The server did not start:\n{self.output}")
            time.sleep(0.05)
        self.port = int(ready[1])
        self.ports = dict(zip(self.ports, map(int, re.findall(r": port (\d+)", self.output)), strict=True))
        return self

    def kill(self) -> None:
        """As `kill -9` does: it gets no chance to tidy up."""
        if self._process is not None:
            self._process.kill()
            self._process.wait()

    def restart(self) -> None:
        self.kill()
        self.start()

    def interrupt(self) -> int:
        """As Ctrl+C does. Returns the exit status."""
        assert self._process is not None
        self._process.send_signal(signal.SIGINT)
        return self._process.wait(STARTUP_SECONDS)

    def __enter__(self) -> "Server":
        return self.start()

    def __exit__(self, *error: object) -> None:
        self.kill()
