from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cases", "0015_derivations"),
    ]

    operations = [
        migrations.CreateModel(
            name="SealedRecord",
            fields=[
                ("digest", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("ciphertext", models.BinaryField()),
                ("expires_at", models.DateTimeField(db_index=True)),
            ],
        ),
    ]
