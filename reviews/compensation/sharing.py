"""The arithmetic of a month's compensation (NFX II §8(b)(3))."""

from collections.abc import Sequence
from decimal import Decimal


def shares(claims: Sequence[Decimal], most: Decimal) -> list[Decimal]:
    """Each claim in full or, if together they pass `most`, in proportion and adding up to exactly that.

    Each is rounded down to the cent. The cents left go to the largest remainders and, among equals, the earlier claims.
    """
    owed, fund = [int(claim * 100) for claim in claims], int(most * 100)
    total = sum(owed)
    if total <= fund:
        return list(claims)
    parts = [divmod(cents * fund, total) for cents in owed]
    spare = fund - sum(cents for cents, _ in parts)
    rounded_up = set(sorted(range(len(parts)), key=lambda place: -parts[place][1])[:spare])
    return [Decimal(cents + (place in rounded_up)).scaleb(-2) for place, (cents, _) in enumerate(parts)]
