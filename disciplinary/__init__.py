"""Disciplinary procedures, a subpackage each."""
