"""The bases of the ring, one to a file."""
