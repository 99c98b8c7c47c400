"""Measures Duecourse on PostgreSQL. docs/performance.md has the command and the figures."""
