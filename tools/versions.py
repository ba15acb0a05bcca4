"""Install the product at both ends of what pyproject.toml allows, and run the main job on each: `make test-versions`.

One end is the lowest version of every dependency, on the Python that runs this script. The other is the newest Python,
with the newest dependencies. Give that interpreter's path, or uv finds the newest that is installed.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from tools import main_job

CHECKOUT = Path(__file__).parents[1]
PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))


def uv(*arguments: str | Path) -> str:
    command = [sys.executable, "-m", "uv", "--no-python-downloads", *arguments]
    return subprocess.check_output(command, text=True, cwd=CHECKOUT)


def newest_python() -> str:
    found = json.loads(uv("python", "list", "--only-installed", "--output-format=json"))
    return str(max(found, key=lambda one: [one["version_parts"][part] for part in ("major", "minor", "patch")])["path"])


def install(folder: Path, python: str, resolution: str) -> None:
    """As a wheel, which is built by tools of the same resolution."""
    wanted = [*PROJECT["build-system"]["requires"], *PROJECT["project"]["dependencies"]]
    wanted += PROJECT["project"]["optional-dependencies"]["postgres"]
    uv("venv", "--python", python, folder)
    uv("pip", "install", "--python", folder, "--resolution", resolution, *wanted)
    uv("pip", "install", "--python", folder, "--no-deps", "--no-build-isolation", "--refresh", ".")


def check(name: str, python: str, resolution: str) -> str:
    """One line of the result. A step that fails raises its own error."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "environment")
        install(folder, python, resolution)
        main_job.run(folder / ("Scripts" if sys.platform == "win32" else "bin") / "viop", Path(scratch))
    return f"{subprocess.check_output([python, '-V'], text=True).strip()}, {name} dependencies: the main job passes"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("newest", nargs="?", help="the newest Python's path")
    newest = parser.parse_args().newest or newest_python()
    print(check("lowest", sys.executable, "lowest-direct"), flush=True)
    print(check("newest", newest, "highest"))


if __name__ == "__main__":
    main()
