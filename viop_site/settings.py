"""Settings. The environment variables that change them are listed in docs/administrator/running.md."""

import hashlib
import os
import warnings
from ipaddress import ip_address
from typing import Any

import dj_database_url

from viop_site.data import data_folder, secret_key
from viop_site.logs import without_needless_traceback
from workstation.web.assets import asset_folder

DATA_FOLDER = data_folder()
SECRET_KEY = secret_key(DATA_FOLDER)
DEBUG = os.environ.get("VIOP_DEBUG") == "1"

LISTEN_HOST = os.environ.get("VIOP_HOST", "127.0.0.1")
try:
    LOOPBACK_ONLY = LISTEN_HOST == "localhost" or ip_address(LISTEN_HOST).is_loopback
except ValueError:
    LOOPBACK_ONLY = False
# On a network, people reach the server by whatever name or address their classroom gives it.
_hosts = f"localhost,127.0.0.1,[::1],{LISTEN_HOST}" if LOOPBACK_ONLY else "*"
ALLOWED_HOSTS = os.environ.get("VIOP_ALLOWED_HOSTS", _hosts).split(",")

INSTALLED_APPS = [
    "daphne",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
    "workstation.accounts",
    "workstation.journal",
    "workstation.rooms",
    "workstation.trainer",
    "workstation.authoring",
    "workstation.drills",
    "workstation.learning",
    "workstation.exams",
    "workstation.gateways",
    "workstation.api",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "workstation.web.guards.Guard",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "workstation.web.cookies.SharedNames",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "viop_site.urls"
ASGI_APPLICATION = "viop_site.asgi.application"
STUDY_GATE = "workstation.exams.gate.require_open"  # named here, as the folders that ask it cannot import it
CSRF_FAILURE_VIEW = "workstation.web.errors.stale_form"

# An answered order survives a power cut. macOS needs fullfsync for that, and other systems ignore it.
SQLITE_PRAGMAS = "PRAGMA fullfsync=ON; PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
_SQLITE = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_FOLDER / "viop.sqlite3",
    "OPTIONS": {
        "init_command": SQLITE_PRAGMAS,
        "transaction_mode": "IMMEDIATE",
        "timeout": 5,
    },
}
DATABASES = {"default": dj_database_url.config() if os.environ.get("DATABASE_URL") else _SQLITE}
SEVERAL_WORKERS = "postgresql" in str(DATABASES["default"]["ENGINE"])
if SEVERAL_WORKERS:  # PostgreSQL would keep a silent worker's rows locked for hours. The URL's own options win
    _options: Any = DATABASES["default"].setdefault("OPTIONS", {})
    _options["options"] = (
        "-c idle_in_transaction_session_timeout=20s -c tcp_keepalives_idle=10 -c tcp_keepalives_interval=5 "
        f"-c tcp_keepalives_count=3 {_options.get('options', os.environ.get('PGOPTIONS', ''))}"
    )
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LOGIN_URL = "sign-in"
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"
SESSION_ENGINE = "workstation.accounts.sessions"
_installation = hashlib.sha256(f"{SECRET_KEY} {DATABASES['default']['NAME']}".encode()).hexdigest()[:8]
SESSION_COOKIE_NAME, CSRF_COOKIE_NAME = f"viop_session_{_installation}", f"viop_csrf_{_installation}"
SESSION_COOKIE_AGE = LANGUAGE_COOKIE_AGE = 180 * 24 * 60 * 60
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]

BEHIND_PROXY = os.environ.get("VIOP_TLS_PROXY") == "1"
if BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 24 * 60 * 60  # short, so that a mistake does not outlast a course
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("tr", "Türkçe")]
TIME_ZONE = "Europe/Istanbul"

STATIC_URL = "/static/"
STATICFILES_DIRS = [asset_folder("static")]
WHITENOISE_USE_FINDERS = True  # no collectstatic step: the files are served from where they were installed
WHITENOISE_MAX_AGE = 0
warnings.filterwarnings("ignore", "StreamingHttpResponse must consume synchronous iterators")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"timed": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {
        "console": {"class": "logging.StreamHandler", "formatter": "timed", "filters": [without_needless_traceback]}
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}},
}
DATA_UPLOAD_MAX_NUMBER_FIELDS = 2100  # a roster's preview has the most: a tick for each row
