"""Wires the apps together. It holds no logic."""
