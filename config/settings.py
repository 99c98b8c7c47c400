"""Everything an operator can set comes from the environment; docs/commands.md lists it."""

import os
from pathlib import Path
from urllib.parse import unquote, urlsplit

from config.environment import Environment
from config.safety import check_production
from config.sign_in import *  # noqa: F403
from config.sign_in import INNER_MIDDLEWARE, OUTER_MIDDLEWARE, SIGN_IN_APPS, provider

_given = Environment(os.environ)
ROOT = Path(__file__).resolve().parent.parent
HOME = Path(_given.text("DUECOURSE_HOME", ".duecourse")).resolve()
PRODUCTION = _given.choice("DUECOURSE_ENV", ("production", "development"), "development") == "production"
DEMO = _given.flag("DUECOURSE_DEMO")
SITE_URL = _given.site("DUECOURSE_URL", "http://127.0.0.1:8000")
PROXIES = _given.whole("DUECOURSE_PROXIES", 0, most=9)
SECOND_FACTOR_REQUIRED = PRODUCTION
IDLE_MINUTES = _given.whole("DUECOURSE_IDLE_MINUTES", 30, least=5, most=720)
OIDC = provider(_given)
JOB_SECONDS = _given.seconds("DUECOURSE_JOB_SECONDS", 15)
DIGEST_HOUR = _given.whole("DUECOURSE_DIGEST_HOUR", 7, most=23)
METRICS_TOKEN = _given.token("DUECOURSE_METRICS_TOKEN")
DOCUMENTS_URL = _given.bucket("DUECOURSE_DOCUMENTS_URL")
S3_ENDPOINT = _given.site("DUECOURSE_S3_ENDPOINT", "")
CHECKPOINTS = Path(_given.text("DUECOURSE_CHECKPOINTS", str(HOME / "checkpoints"))).resolve()
CHECKPOINT_SECONDS = _given.seconds("DUECOURSE_CHECKPOINT_SECONDS", 300)
LETTERS = ROOT / "templates" / "letters"

DEBUG = False
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname or "", *([] if PRODUCTION else ["127.0.0.1", "localhost"])]
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None
SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = PRODUCTION
SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if PRODUCTION else 0
CSRF_TRUSTED_ORIGINS = [SITE_URL]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SITE_URL.startswith("https:")
# With this prefix, a browser lets no other host of the same domain set the cookie.
_prefix = "__Host-" if SESSION_COOKIE_SECURE else ""
SESSION_COOKIE_NAME, CSRF_COOKIE_NAME = f"{_prefix}sessionid", f"{_prefix}csrftoken"
SESSION_COOKIE_AGE = 12 * 60 * 60
CSRF_FAILURE_VIEW = "cases.submissions.unsent.stale_token"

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
    "cases.health.probes.Probes",
    "cases.health.requests.log_requests",
    *OUTER_MIDDLEWARE,
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "cases.submissions.once.answer_once",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    *INNER_MIDDLEWARE,
    "cases.web.outage.ExplainOutage",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "cases.submissions.pages.RedirectAfterPost",
]
ROOT_URLCONF = "config.urls"
TEMPLATES = [
    {
        "BACKEND": "cases.web.templating.LegibleTemplates",
        "NAME": "django",
        "DIRS": [ROOT / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.messages.context_processors.messages",
                "cases.web.navigation.navigation",
                "cases.submissions.tokens.form_token",
            ],
            "builtins": ["cases.web.filters", "cases.web.setup"],
        },
    }
]
STATIC_URL = "/static/"
STATICFILES_DIRS = [ROOT / "templates" / "static"]
WHITENOISE_USE_FINDERS = True
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

DATABASES = {"default": _given.database("DATABASE_URL", HOME / "duecourse.sqlite3")}
_on_sqlite = "sqlite" in DATABASES["default"]["ENGINE"]
if _on_sqlite:
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)
    # Compiling a query takes PostgreSQL longer than running any of ours.
    DATABASES["default"]["OPTIONS"].setdefault("options", "-c jit=off")
    DATABASES["default"]["OPTIONS"]["prepare_threshold"] = 2  # Only for `cases.rows.cursors`.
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

_mail = _given.address("EMAIL_URL", ("smtp+tls", "smtps", "smtp"), "smtp+tls://user:password@host:587")
EMAIL_HOST = _mail.hostname or ""
EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.scheme == "smtp+tls", _mail.scheme == "smtps"
EMAIL_PORT = _mail.port or (465 if EMAIL_USE_SSL else 587 if EMAIL_USE_TLS else 25)
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = unquote(_mail.username or ""), unquote(_mail.password or "")
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = _given.sender("EMAIL_FROM", "duecourse@localhost")
PRIVATE_WEBHOOKS = _given.flag("DUECOURSE_PRIVATE_WEBHOOKS") and not DEMO  # Anyone administers the demo.

REDIS_URL = _given.redis("REDIS_URL")
QUEUE = _given.word("DUECOURSE_QUEUE", "duecourse")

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

JSON_LOGS = _given.choice("DUECOURSE_LOG", ("json", "text"), "json" if PRODUCTION else "text") == "json"
LOGGING_CONFIG = "cases.health.logs.configure" if JSON_LOGS else "logging.config.dictConfig"
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"chosen": {"()": "cases.health.logs.JsonLines"} if JSON_LOGS else {}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "chosen"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "cases": {"level": "INFO" if JSON_LOGS else "WARNING"},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}

if PRODUCTION:
    check_production(_given, home=HOME, site=SITE_URL, on_sqlite=_on_sqlite)
_given.refuse_if_faulty()  # Before any key is made, as the data folder may be the wrong one.
SECRET_KEY = _given.secret_in("DUECOURSE_HOME", HOME)
_given.refuse_if_faulty()
