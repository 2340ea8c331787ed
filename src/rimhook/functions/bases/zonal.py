"""The zonal polynomials: Jack's J at alpha = 2."""

from __future__ import annotations

from rimhook.functions import classical
from rimhook.functions.bases.basis import Basis
from rimhook.functions.bases.power import POWER
from rimhook.functions.rules import Rules
from rimhook.functions.terms import Given
from rimhook.jobs.runner import Job


class _Zonal(Rules):
    name = "zonal"
    latex = "Z"
    description = "The zonal polynomials, which are Jack's J at alpha = 2"
    parent = POWER

    def up(self, terms: Given, job: Job) -> Given:
        return classical.zonal_to_power(terms, job)

    def down(self, terms: Given, job: Job) -> Given:
        return classical.power_to_zonal(terms, job)


zonal = Basis(_Zonal())
