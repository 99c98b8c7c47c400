"""The full-text index. It holds nothing of its own, so it is made just as `rebuild` makes it."""

from typing import Any

from django.db import migrations

from cases.search.engines import STATEMENTS


def add_index(apps: Any, editor: Any) -> None:
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("cases", "0002_append_only")]
    operations = [migrations.RunPython(add_index)]
