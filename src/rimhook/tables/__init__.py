"""The table of any family: holding, counting, storing and showing it."""
