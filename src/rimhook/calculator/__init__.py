"""The calculator's language, for the command line and for `parse`."""
