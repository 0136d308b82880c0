"""Lets a second process do one long job while this one goes on with another."""

import multiprocessing
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from tempfile import TemporaryFile
from typing import TypeVar

T = TypeVar("T")
# multiprocessing would run a user's script again, and its workers print a traceback at Ctrl-C.
_HELPER = """
import pickle, sys
answer, sys.stdout = sys.stdout.buffer, sys.stderr
sys.path[:] = pickle.load(sys.stdin.buffer)
pickle.dump(pickle.load(sys.stdin.buffer)(), answer)
"""


def has_second_core() -> bool:
    """Not in a worker, whose pool already fills the cores, and not beyond LOKY_MAX_CPU_COUNT."""
    from joblib import cpu_count

    return multiprocessing.parent_process() is None and cpu_count() > 1


@contextmanager
def meanwhile(job: Callable[[], T], worthwhile: bool = True) -> Iterator[Callable[[], T]]:
    """Starts `job`, which must pickle, and gives a function that waits for its result.

    Without a second core, or if the job fails there, that function does the job itself and raises its errors.
    """
    helper = None
    with ExitStack() as stack:
        if worthwhile and has_second_core():
            with suppress(OSError), TemporaryFile() as order:
                order.write(pickle.dumps(sys.path) + pickle.dumps(job))
                order.seek(0)
                command = [sys.executable, "-P", "-c", _HELPER]
                helper = subprocess.Popen(
                    command, stdin=order, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
                )
                stack.enter_context(helper)
                stack.callback(helper.kill)

        def result() -> T:
            answer = helper.communicate()[0] if helper else b""
            return pickle.loads(answer) if helper and helper.returncode == 0 else job()

        yield result
