"""Exemptions from position limits (NFX V §13)."""
