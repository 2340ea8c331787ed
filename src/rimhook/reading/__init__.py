"""Text, and other libraries' formulas, that become exact scalars."""
