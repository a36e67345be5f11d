import pytest
from hypothesis import settings

from tests import examples

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(params=examples.BUILDERS)
def ts(request):
    return examples.awkward(request.param)


@pytest.fixture(params=["single", "unequal", "overlapping"])
def groups(request, ts):
    return examples.groupings(ts)[request.param]
