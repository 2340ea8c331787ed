"""Weingarten functions, which integrate polynomials over the compact classical groups.

Each is the inverse of a Gram matrix. When d is too small for that to be invertible, the value is
that of its pseudo-inverse, and the integration formulas still hold with it.
"""

from rimhook.weingarten._functions import orthogonal, symplectic, unitary
from rimhook.weingarten._integrals import integral

__all__ = ["integral", "orthogonal", "symplectic", "unitary"]
