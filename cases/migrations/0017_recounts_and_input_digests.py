from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cases", "0016_sealed_records"),
    ]

    operations = [
        migrations.CreateModel(
            name="InputDigest",
            fields=[
                ("id", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("digest", models.CharField(max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="PendingRecount",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("case_id", models.UUIDField(db_index=True)),
                ("changed_at", models.DateTimeField()),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("what", models.TextField()),
            ],
        ),
        migrations.RemoveConstraint(
            model_name="closedday",
            name="one_change_a_day",
        ),
        migrations.AddField(
            model_name="closedday",
            name="regime",
            field=models.CharField(default="", max_length=40),
        ),
        migrations.AddConstraint(
            model_name="closedday",
            constraint=models.UniqueConstraint(fields=("venue", "regime", "day"), name="one_change_a_day"),
        ),
    ]
