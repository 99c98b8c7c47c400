from tests.cases.web.conftest import matter, visit  # noqa: F401
