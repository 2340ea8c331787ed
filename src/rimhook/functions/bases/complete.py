"""The complete homogeneous functions."""

from __future__ import annotations

from rimhook.functions import classical
from rimhook.functions.bases.basis import Basis
from rimhook.functions.bases.multiplicative import Multiplicative
from rimhook.functions.bases.schur import SCHUR
from rimhook.functions.terms import Given
from rimhook.jobs.runner import Job


class _Complete(Multiplicative):
    name = "h"
    description = "The complete homogeneous symmetric functions"
    parent = SCHUR

    def up(self, terms: Given, job: Job) -> Given:
        return classical.complete_to_schur(terms)

    def down(self, terms: Given, job: Job) -> Given:
        return classical.schur_to_complete(terms)


h = Basis(_Complete())
