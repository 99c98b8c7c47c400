"""Everything an operator can set comes from the environment; the README lists it."""

import os
from pathlib import Path
from urllib.parse import unquote, urlsplit

import dj_database_url

from cases.home import kept_secret
from config.sign_in import *  # noqa: F403
from config.sign_in import INNER_MIDDLEWARE, OUTER_MIDDLEWARE, SIGN_IN_APPS

ROOT = Path(__file__).resolve().parent.parent
HOME = Path(os.environ.get("DUECOURSE_HOME") or ".duecourse").resolve()
HOME.mkdir(mode=0o700, parents=True, exist_ok=True)
DEMO = os.environ.get("DUECOURSE_DEMO") == "1"
SITE_URL = os.environ.get("DUECOURSE_URL", "http://127.0.0.1:8000").rstrip("/")
JOB_SECONDS = float(os.environ.get("DUECOURSE_JOB_SECONDS", "15"))
DIGEST_HOUR = int(os.environ.get("DUECOURSE_DIGEST_HOUR", "7"))
LETTERS = ROOT / "templates" / "letters"

SECRET_KEY = kept_secret(HOME, "django")
DEBUG = False
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname or "", "127.0.0.1", "localhost"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SITE_URL.startswith("https:")
SESSION_COOKIE_AGE = 12 * 60 * 60
CSRF_FAILURE_VIEW = "cases.web.errors.expired_form"

INSTALLED_APPS = [
    "cases",
    "disciplinary",
    "reviews",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    *SIGN_IN_APPS,
]
MIDDLEWARE = [
    "cases.web.middleware.stamp_arrival",
    *OUTER_MIDDLEWARE,
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    *INNER_MIDDLEWARE,
    "cases.web.outage.ExplainOutage",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "config.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ROOT / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.messages.context_processors.messages",
                "cases.web.navigation.navigation",
            ],
            "builtins": ["cases.web.filters"],
        },
    }
]
STATIC_URL = "/static/"
STATICFILES_DIRS = [ROOT / "templates" / "static"]
WHITENOISE_USE_FINDERS = True
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

if os.environ.get("DATABASE_URL"):
    DATABASES = {"default": dict(dj_database_url.config(conn_max_age=60, conn_health_checks=True))}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": HOME / "duecourse.sqlite3"}}
if "sqlite" in str(DATABASES["default"]["ENGINE"]):
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "cases.Account"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 60 * 60
LOGIN_URL, LOGIN_REDIRECT_URL, LOGOUT_REDIRECT_URL = "sign_in", "home", "sign_in"

TIME_ZONE = "UTC"
USE_I18N = False

_mail = urlsplit(os.environ.get("EMAIL_URL", ""))
EMAIL_HOST = _mail.hostname or ""
EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.scheme == "smtp+tls", _mail.scheme == "smtps"
EMAIL_PORT = _mail.port or (465 if EMAIL_USE_SSL else 587 if EMAIL_USE_TLS else 25)
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = unquote(_mail.username or ""), unquote(_mail.password or "")
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = os.environ.get("EMAIL_FROM", "duecourse@localhost")
PRIVATE_WEBHOOKS = os.environ.get("DUECOURSE_PRIVATE_WEBHOOKS") == "1" and not DEMO  # Anyone administers the demo.

REDIS_URL = os.environ.get("REDIS_URL", "")

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["cases.api.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["cases.api.parsing.JsonObjectParser"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "cases.api.errors.handle",
    "ALLOWED_VERSIONS": ["1"],  # The schema's view would otherwise copy any ?version= into a header.
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Duecourse",
    "VERSION": "1",
    "DESCRIPTION": "Read and act on the matters that are yours to see, under the same rules as the pages.",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    # Many actions have a field called `choice`, so their choices stay inline instead of competing for a name.
    "POSTPROCESSING_HOOKS": [],
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "docExpansion": "none", "validatorUrl": None},
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
