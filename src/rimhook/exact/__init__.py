"""Exact numbers, polynomials and surds, and the limits on a job's size."""
