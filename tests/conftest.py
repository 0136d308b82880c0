import os

from hypothesis import settings

# The tests already run on every core. Notebook kernels inherit this too.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "LOKY_MAX_CPU_COUNT"):
    os.environ.setdefault(variable, "1")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

SLOW_FILES = ("test_in_browser.py", "test_other_inputs.py", "test_released.py", "test_kinds.py")


def pytest_collection_modifyitems(items):
    """A file stays with one worker. A slow one that started late would leave the others idle."""
    rank = {name: place - len(SLOW_FILES) for place, name in enumerate(SLOW_FILES)}
    items.sort(key=lambda item: rank.get(item.path.name, 0))
