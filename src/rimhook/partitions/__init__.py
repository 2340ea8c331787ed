"""Partitions: their text forms, counts, strips and tableaux."""
