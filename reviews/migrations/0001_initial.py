import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("cases", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="AccessOrder",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.reviewable",),
        ),
        migrations.CreateModel(
            name="Admission",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Amendment",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="AmendmentComment",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Mailed",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="CodeCompromise",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="CompensationClaim",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="CompensationPool",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Complaint",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Disputed",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.reviewable",),
        ),
        migrations.CreateModel(
            name="EmergencyAction",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Exemption",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Halt",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="MarketReferral",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="PositionOrder",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="RegisterAccess",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Review",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.heard",),
        ),
        migrations.CreateModel(
            name="TradeCorrection",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="TradeFee",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.sanctioned",),
        ),
        migrations.CreateModel(
            name="TradingRestriction",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="UnpaidAward",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Waiver",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.matter",),
        ),
        migrations.CreateModel(
            name="Arbitrability",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("reviews.mailed",),
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("cases.heard",),
        ),
        migrations.CreateModel(
            name="MarketDispute",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("reviews.disputed",),
        ),
        migrations.CreateModel(
            name="TradeReview",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("reviews.disputed",),
        ),
        migrations.CreateModel(
            name="ContractChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(max_length=40)),
                ("cells", models.JSONField(default=dict)),
                (
                    "venue",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="cases.venue"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("venue", "key"), name="one_change_a_contract")],
            },
        ),
    ]
