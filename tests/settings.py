"""The product's settings, on a data folder and a database that belong to this test run."""

import atexit
import os
import shutil
import tempfile

os.environ["DUECOURSE_HOME"] = tempfile.mkdtemp(prefix="duecourse-test-")
atexit.register(shutil.rmtree, os.environ["DUECOURSE_HOME"], ignore_errors=True)
for name in [name for name in os.environ if name.startswith(("DUECOURSE_", "EMAIL_")) and name != "DUECOURSE_HOME"]:
    del os.environ[name]
os.environ["AWS_EC2_METADATA_DISABLED"] = "true"
for name in ("DATABASE_URL", "REDIS_URL", *(name for name in os.environ if name.startswith("OIDC_"))):
    os.environ.pop(name, None)
if os.environ.get("TEST_DATABASE_URL"):
    os.environ["DATABASE_URL"] = os.environ["TEST_DATABASE_URL"]

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES, HOME  # noqa: E402

_sqlite = "sqlite" in DATABASES["default"]["ENGINE"]
DATABASES["default"]["TEST"] = {"NAME": str(HOME / "test.sqlite3") if _sqlite else f"test_duecourse_{os.getpid()}"}
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
