"""Reads and writes rows where the ORM's own work would cost more than the database's."""
