import os
import runpy
import subprocess
import sys

import pytest
from django.conf import settings

from config.environment import Misconfigured

SAFE = {
    "DUECOURSE_ENV": "production",
    "DUECOURSE_URL": "https://cases.example.org",
    "DUECOURSE_PROXIES": "1",
    "DATABASE_URL": "postgres:///duecourse",
    "EMAIL_URL": "smtp+tls://cases:p%40ss@127.0.0.1",
    "EMAIL_FROM": "Cases <cases@example.org>",
}


@pytest.fixture
def load(monkeypatch, tmp_path):
    def load(**variables):
        monkeypatch.delenv("DATABASE_URL", raising=False)
        for name, value in {"DUECOURSE_HOME": str(tmp_path / "home"), **variables}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(settings.ROOT / "config" / "settings.py")

    return load


def faults(load, **variables):
    with pytest.raises(Misconfigured) as refusal:
        load(**variables)
    return str(refusal.value).split("\n- ")[1:]


def duecourse(home, *arguments, **variables):
    variables |= {"DUECOURSE_HOME": str(home), "DJANGO_SETTINGS_MODULE": "config.settings"}
    command = [sys.executable, settings.ROOT / "manage.py", *arguments]
    return subprocess.run(command, env=os.environ | {"DATABASE_URL": ""} | variables, capture_output=True, text=True)


def test_production_names_everything_unsafe_at_once_and_makes_no_keys(tmp_path):
    done = duecourse(tmp_path, "web", DUECOURSE_ENV="production")
    named = [line.split()[1] for line in done.stderr.splitlines()[1:]]
    assert named == ["DUECOURSE_URL", "DUECOURSE_PROXIES", "DATABASE_URL", "EMAIL_URL", "EMAIL_FROM"]
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])


def test_djangos_deployment_checks_find_nothing(tmp_path):
    done = duecourse(tmp_path, "check", "--deploy", "--fail-level", "DEBUG", **SAFE, DUECOURSE_ALLOW_SQLITE="1")
    assert (done.stdout, done.stderr) == ("System check identified no issues (0 silenced).\n", "")


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [
        ("DUECOURSE_URL", "http://cases.example.org", "https://"),
        ("DATABASE_URL", "sqlite:////srv/cases.sqlite3", "DUECOURSE_ALLOW_SQLITE=1"),
        ("DUECOURSE_DEMO", "1", "sign in as anyone"),
        ("DUECOURSE_HOME", "data", "full path"),
    ],
)
def test_one_unsafe_setting_is_enough(load, name, value, said):
    [fault] = faults(load, **SAFE | {name: value})
    assert said in fault


def test_a_stray_space_does_not_turn_production_off(tmp_path):
    plain, spaced = (duecourse(tmp_path, "check", DUECOURSE_ENV=value) for value in ("production", "production "))
    assert (spaced.returncode, spaced.stderr) == (2, plain.stderr)


def test_a_faulty_setting_of_sign_in_stops_a_service_for_good_too(tmp_path):
    done = duecourse(tmp_path, "web", DUECOURSE_IDLE_MINUTES="1")
    assert (done.returncode, "DUECOURSE_IDLE_MINUTES is" in done.stderr) == (2, True)


def test_keys_that_others_can_read_are_refused_until_closed(load):
    key = load(**SAFE)["HOME"] / "keys" / "django.key"
    key.chmod(0o640)
    [fault] = faults(load, **SAFE)
    assert f"(django.key). Run: chmod -R go= {key.parent}" in fault
    key.chmod(0o600)
    assert load(**SAFE)["SECRET_KEY"] == key.read_text()
    key.write_text("")
    assert "damaged keys/django.key" in faults(load, **SAFE)[0]


def test_production_answers_to_its_own_name_and_believes_a_proxy_only_if_told(load):
    found = load(**SAFE | {"DUECOURSE_URL": "https://Cases.Example.org:443/"})
    assert (found["ALLOWED_HOSTS"], found["SITE_URL"]) == (["cases.example.org"], "https://cases.example.org")
    assert (found["EMAIL_PORT"], found["EMAIL_HOST_PASSWORD"]) == (587, "p@ss")
    assert found["SECURE_PROXY_SSL_HEADER"] == ("HTTP_X_FORWARDED_PROTO", "https")
    found = load(**SAFE | {"DUECOURSE_PROXIES": "0", "DATABASE_URL": "", "DUECOURSE_ALLOW_SQLITE": "1"})
    assert (found["PRODUCTION"], found["SECURE_PROXY_SSL_HEADER"]) == (True, None)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DUECOURSE_ENV", "prod"),
        ("DUECOURSE_HOME", "/dev/null/data"),
        ("DUECOURSE_URL", "cases.example.org"),
        ("DUECOURSE_URL", "https://cases.example.org/cases"),
        ("DUECOURSE_URL", "https://[oops"),
        ("DUECOURSE_PROXIES", "-1"),
        ("DUECOURSE_JOB_SECONDS", "nan"),
        ("DUECOURSE_JOB_SECONDS", "0"),
        ("DUECOURSE_DIGEST_HOUR", "24"),
        ("DUECOURSE_DEMO", "yes"),
        ("DUECOURSE_PRIVATE_WEBHOOKS", "true"),
        ("DUECOURSE_QUEUE", "two words"),
        ("DUECOURSE_LOG", "xml"),
        ("DUECOURSE_METRICS_TOKEN", "hunter2"),
        ("DUECOURSE_DOCUMENTS_URL", "s3://key:hunter2@bucket"),
        ("DUECOURSE_S3_ENDPOINT", "minio:9000"),
        ("DATABASE_URL", "mysql://root:hunter2@127.0.0.1/cases"),
        ("DATABASE_URL", "postgres://cases:hunter2@127.0.0.1"),
        ("REDIS_URL", "redis://:hunter2@127.0.0.1/first"),
        ("EMAIL_URL", "smtp://cases:hunter2@127.0.0.1:mail"),
        ("EMAIL_FROM", "the exchange"),
    ],
)
def test_a_malformed_value_is_refused_in_any_mode_and_no_secret_is_repeated(load, name, value):
    [fault] = faults(load, **{name: value})
    assert fault.startswith(name)
    assert "hunter2" not in fault
