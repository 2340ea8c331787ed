"""Block plans, walks and the runner: what several layers need."""
