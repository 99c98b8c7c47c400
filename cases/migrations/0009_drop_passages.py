"""The search index changes its shape. It holds nothing of its own, so it is dropped and then filled again."""

from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("cases", "0008_sign_in")]
    operations = [migrations.DeleteModel("Passage")]
