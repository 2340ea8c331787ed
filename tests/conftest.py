import random

import pytest

from rimhook import _core


@pytest.fixture
def rng(request):
    """Seeded by the test's name, so that a failure repeats."""
    return random.Random(request.node.name)


@pytest.fixture(params=[0, 1, 2], ids=["baseline", "avx2", "avx512"])
def vector_level(request):
    best = _core.best_vector_level()
    if request.param > best:
        pytest.skip("this processor lacks the vector level")
    _core.set_vector_level(request.param)
    yield request.param
    _core.set_vector_level(best)
