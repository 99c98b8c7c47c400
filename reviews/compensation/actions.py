"""Importing these registers their actions."""

from reviews.compensation import claims, pools

__all__ = ["claims", "pools"]
