from django.db import migrations


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("cases", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Accusation",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="PanelRequest",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.request",),
        ),
        migrations.CreateModel(
            name="Appeal",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Charges",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.sanctioned",),
        ),
        migrations.CreateModel(
            name="Determination",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.sanctioned",),
        ),
        migrations.CreateModel(
            name="FineList",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Hearing",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="InformationRequest",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Investigation",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="LateHearingRequest",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.request",),
        ),
        migrations.CreateModel(
            name="Offer",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="OutsideDiscipline",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="OutsiderOrder",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.heard",),
        ),
        migrations.CreateModel(
            name="Reinstatement",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="SummaryAction",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.heard",),
        ),
        migrations.CreateModel(
            name="SummaryFine",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.sanctioned",),
        ),
        migrations.CreateModel(
            name="WarningLetter",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="AdjournmentRequest",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("disciplinary.panelrequest",),
        ),
        migrations.CreateModel(
            name="AdmissionRequest",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("disciplinary.panelrequest",),
        ),
    ]
