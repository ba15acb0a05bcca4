import re
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from tools.clients import Visitor
from tools.server import Server

CHECKOUT = Path(__file__).parents[2]
# The checkout leaves the import path, so that whatever the wheel lacks is missed.
SERVE = """
import sys
sys.path[:] = [{unpacked!r}, *(entry for entry in sys.path if entry != {checkout!r})]
import engine, viop_site.cli, workstation
assert all(package.__file__.startswith({unpacked!r}) for package in (engine, viop_site, workstation))
viop_site.cli.main()
"""


@pytest.mark.slow
def test_a_wheel_serves_pages_static_files_and_turkish_away_from_the_checkout(tmp_path):
    source, unpacked = tmp_path / "source", tmp_path / "unpacked"
    shutil.copytree(CHECKOUT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "*.mo", "tests"))
    shutil.copy(CHECKOUT / ".gitignore", source)
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, source], check=True
    )
    with ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(unpacked)
    shutil.rmtree(source)

    script = SERVE.format(unpacked=str(unpacked), checkout=str(CHECKOUT))
    with Server(tmp_path / "data", (sys.executable, "-c", script, "serve")) as server:
        student = Visitor(server.url, "tr")
        page = student.get(student.practise().seat).text
        files = re.findall(r'"(/static/[^"]+)"', page)

        assert {student.get(path).status_code for path in files} == {200}
        with student.terminal() as seat:
            assert "denge fiyatı" in seat.text("summary").lower()
