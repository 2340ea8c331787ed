"""The matrices of the irreducible representations."""
