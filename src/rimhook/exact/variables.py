"""The variables of the ring of symmetric functions."""

from rimhook.exact.polynomial import variable

q = variable("q")
t = variable("t")
alpha = variable("alpha")
