"""Exact numbers, polynomials and surds, and how they are written."""
