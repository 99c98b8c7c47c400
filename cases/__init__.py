"""What every procedure shares. Nothing here names a procedure."""
