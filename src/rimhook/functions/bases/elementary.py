"""The elementary functions."""

from __future__ import annotations

from rimhook.functions import classical
from rimhook.functions.bases.basis import Basis
from rimhook.functions.bases.multiplicative import Multiplicative
from rimhook.functions.bases.schur import SCHUR
from rimhook.functions.terms import Given, conjugated
from rimhook.jobs.runner import Job


class _Elementary(Multiplicative):
    name = "e"
    description = "The elementary symmetric functions"
    parent = SCHUR

    def up(self, terms: Given, job: Job) -> Given:
        return conjugated(classical.complete_to_schur(terms))

    def down(self, terms: Given, job: Job) -> Given:
        return classical.schur_to_complete(conjugated(terms))

    def on_few_rows(self, schur_terms: Given, count: int, job: Job) -> Given:
        return {mu: c for mu, c in self.down(schur_terms, job).items() if sum(mu[:1]) <= count}


e = Basis(_Elementary())
