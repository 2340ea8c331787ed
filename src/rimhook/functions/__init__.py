"""The ring of symmetric functions."""
