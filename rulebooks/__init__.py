"""What a venue's rules say. Pure Python and YAML: no Django, and no clock."""
