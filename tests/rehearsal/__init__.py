"""The rehearsal: a seeded walk through every procedure, driven by the action definitions.

`walk` chooses each move, `performer` makes it, `typist` fills in its form, and `checks` holds what must be true after.
"""
