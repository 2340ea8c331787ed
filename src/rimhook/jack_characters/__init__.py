"""Jack characters: rows, the recurrence in the size, formulas in the contents, and derangements."""
