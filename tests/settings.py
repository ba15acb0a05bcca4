"""Settings for the tests that run Django in their own process. A real server has the product's settings."""

import atexit
import os
import shutil
import tempfile
from unittest import mock

_folder = tempfile.mkdtemp(prefix="viop-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

_own = {name: value for name, value in os.environ.items() if not name.startswith(("VIOP_", "DATABASE_URL"))}
with mock.patch.dict(os.environ, _own | {"VIOP_DATA": _folder}, clear=True):
    from viop_site.settings import *  # noqa: F403
    from viop_site.settings import DATABASES

# A file, because a live room reaches the database from threads of its own.
DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3"}
DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
