"""What the steps of the routes cost, as measured on the machine of docs/performance.md."""

# Seconds for a call of the kernel from Python, with the arrays that it needs.
CALL = 3e-5
# For one class of a walk, and one rim hook of a dense vector.
CLASS, HOOK = 2e-6, 3e-9
# For one term of a Python dict, one that is read from FLINT, and a product of two there.
PYTHON_TERM, FLINT_TERM, FLINT_PRODUCT = 1e-6, 1e-5, 5e-9

# Bytes for a partition and its coefficient, as Python objects in a dict.
TERM_BYTES = 350
