"""A seeded, fictional exchange of any size: originals made by real actions, and copies of them."""
