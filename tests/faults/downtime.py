"""A script that leaves a database as weeks with no worker would: Alder's answer is overdue, and Birch's is near."""

import django


def stage():
    from django.utils import timezone

    from cases.demo.exchange import Exchange
    from cases.management.base import prepare_database
    from disciplinary.staging import serve

    prepare_database()
    exchange = Exchange(timezone.now())
    serve(exchange.on(exchange.business_day(-20)), "Alder Trading LLC")
    serve(exchange.on(exchange.business_day(-12)), "Birch Futures LLC")


if __name__ == "__main__":
    django.setup()
    stage()
