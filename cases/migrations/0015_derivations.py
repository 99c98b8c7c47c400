from typing import Any

from django.db import migrations, models


def mark_as_outdated(apps: Any, editor: Any) -> None:
    """Whatever is here already was derived by a release that kept no note of it."""
    if apps.get_model("cases", "StoredEvent").objects.exists():
        for tables in ("cases", "search"):
            apps.get_model("cases", "Derivation").objects.create(tables=tables, code_digest="")


class Migration(migrations.Migration):
    dependencies = [("cases", "0014_waits")]

    operations = [
        migrations.CreateModel(
            name="Derivation",
            fields=[
                ("tables", models.CharField(max_length=20, primary_key=True, serialize=False)),
                ("code_digest", models.CharField(max_length=64)),
            ],
        ),
        migrations.RunPython(mark_as_outdated, migrations.RunPython.noop),
    ]
