"""Signing in: second factors, OpenID Connect, rate limits and the life of a session."""
