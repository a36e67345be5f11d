import pytest
from hypothesis import settings

from explorer.ui.work import memory
from tests import examples

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(params=examples.BUILDERS)
def ts(request):
    return examples.awkward(request.param)


@pytest.fixture(params=["single", "unequal", "overlapping"])
def groups(request, ts):
    return examples.groupings(ts)[request.param]


def pytest_collection_modifyitems(items):
    """Spread the slow browser tests through the run, so that parallel processes end together."""
    slow = [item for item in items if item.path.parent.name == "browser"]
    quick = [item for item in items if item.path.parent.name != "browser"]
    half = len(quick) // 2
    items[:] = [*slow[::2], *quick[:half], *slow[1::2], *quick[half:]]


def pytest_collection_finish():
    memory.set_modules_aside()
