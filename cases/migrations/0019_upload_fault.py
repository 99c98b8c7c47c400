from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("cases", "0018_draft_tabs")]

    operations = [
        migrations.AddField(model_name="upload", name="fault", field=models.CharField(default="", max_length=10)),
    ]
