"""Real PostgreSQL and nginx from Debian's packages and two workers, as docs/administrator/deployment.md says."""

import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psycopg
import pytest

from tools.server import Server

GUIDE = Path(__file__).parents[2] / "docs/administrator/deployment.md"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as trial:
        return trial.getsockname()[1]


@contextmanager
def running(command, port, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            while process.poll() is None:
                with socket.socket() as trial:
                    if trial.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            assert process.poll() is None, command
            yield
        finally:
            process.send_signal(signal.SIGINT)


@pytest.fixture(scope="module")
def database():
    """PostgreSQL refuses to run as root."""
    programs, port = sorted(Path("/usr/lib/postgresql").glob("*/bin"))[-1], free_port()
    with tempfile.TemporaryDirectory() as folder:
        as_user = {"user": "postgres" if os.geteuid() == 0 else None, "cwd": folder}
        if as_user["user"]:
            shutil.chown(folder, "postgres")
        making = [programs / "initdb", "--no-sync", "--auth=trust", "--encoding=UTF8", "--username=viop", folder]
        subprocess.run(making, check=True, capture_output=True, **as_user)
        with running(
            [programs / "postgres", "-D", folder, "-p", str(port), "-k", folder, "-h", "127.0.0.1"], port, **as_user
        ):
            subprocess.run(
                [programs / "pg_isready", "-h", "127.0.0.1", "-p", str(port), "-t", "30"], capture_output=True
            )
            yield f"postgres://viop@127.0.0.1:{port}/postgres"


@pytest.fixture(scope="module")
def workers(database, tmp_path_factory):
    data = tmp_path_factory.mktemp("workers") / "data"
    with ExitStack() as stack:
        yield [
            stack.enter_context(Server(data, gateways=["ouch"], DATABASE_URL=database, VIOP_TLS_PROXY="1"))
            for _ in range(2)
        ]


@pytest.fixture(scope="module")
def proxy(workers, tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("nginx"), free_port()
    keys = ["-keyout", folder / "viop.key", "-out", folder / "viop.crt", "-subj", "/CN=localhost"]
    subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", *keys], check=True, capture_output=True)
    site = re.findall(r"```nginx\n(.*?)```", GUIDE.read_text("utf-8"), re.DOTALL)[0]
    for printed, here in {
        ":8001": f":{workers[0].port}",
        ":8002": f":{workers[1].port}",
        " 443": f" 127.0.0.1:{port}",
        "/etc/ssl": str(folder),
    }.items():
        site = site.replace(printed, here)
    places = "".join(f"{kind}_temp_path {folder};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ access_log off; {places} {site} }}"
    )
    with running(["/usr/sbin/nginx", "-e", folder / "error.log", "-c", folder / "nginx.conf"], port):
        yield f"https://127.0.0.1:{port}"


@pytest.fixture
def query(database):
    with psycopg.connect(database, autocommit=True) as connection:
        yield lambda statement, *values: connection.execute(statement, values).fetchall()
