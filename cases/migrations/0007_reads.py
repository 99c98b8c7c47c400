"""The log of reads, which the database itself refuses to change."""

from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

MESSAGE = "cases_read is append-only"
REFUSE = f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
STATEMENTS = {
    "sqlite": [
        f"CREATE TRIGGER cases_read_no_update BEFORE UPDATE ON cases_read {REFUSE}",
        f"CREATE TRIGGER cases_read_no_delete BEFORE DELETE ON cases_read {REFUSE}",
        # REPLACE deletes without firing a delete trigger.
        "CREATE TRIGGER cases_read_no_replace BEFORE INSERT ON cases_read "
        f"WHEN EXISTS (SELECT 1 FROM cases_read WHERE id = NEW.id) {REFUSE}",
    ],
    "postgresql": [
        "CREATE FUNCTION cases_read_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE EXCEPTION '{MESSAGE}' USING ERRCODE = 'integrity_constraint_violation'; END $$",
        "CREATE TRIGGER cases_read_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON cases_read "
        "FOR EACH STATEMENT EXECUTE FUNCTION cases_read_refuse()",
    ],
}


def add_triggers(apps: Any, editor: Any) -> None:
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [
        ("cases", "0006_health"),
    ]

    operations = [
        migrations.CreateModel(
            name="Read",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField()),
                ("operator", models.CharField(default="", max_length=100)),
                (
                    "via",
                    models.CharField(choices=[("page", "Page"), ("api", "API"), ("command", "Command")], max_length=10),
                ),
                (
                    "what",
                    models.CharField(
                        choices=[
                            ("document", "Document"),
                            ("enclosed", "Document, in a record"),
                            ("record_pdf", "Record, as PDF"),
                            ("record_zip", "Record, as ZIP"),
                            ("list_csv", "List, as CSV"),
                            ("list_xlsx", "List, as XLSX"),
                            ("export", "Full export"),
                            ("backup", "Backup"),
                        ],
                        max_length=20,
                    ),
                ),
                ("case_id", models.UUIDField(db_index=True, null=True)),
                ("matter_id", models.UUIDField(null=True)),
                ("document_id", models.UUIDField(null=True)),
                ("listing", models.CharField(default="", max_length=200)),
                ("rows", models.PositiveIntegerField(null=True)),
                (
                    "account",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "venue",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="cases.venue"
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["venue", "-at"], name="newest_reads")],
            },
        ),
        migrations.RunPython(add_triggers),
    ]
