import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("cases", "0019_upload_fault"),
    ]

    operations = [
        migrations.AddField(
            model_name="invitation",
            name="sent_by",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="person",
            name="closed_at",
            field=models.DateTimeField(editable=False, null=True),
        ),
    ]
