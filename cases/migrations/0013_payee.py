import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cases", "0012_overdue"),
    ]

    operations = [
        migrations.CreateModel(
            name="Payee",
            fields=[
                (
                    "venue",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="payee",
                        serialize=False,
                        to="cases.venue",
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("method", models.TextField()),
                ("reference", models.CharField(default="{case}", max_length=100)),
            ],
        ),
    ]
