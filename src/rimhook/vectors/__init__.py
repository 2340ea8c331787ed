"""Graded vectors of residues: their operators, the walks on them, and their integers."""
