import json
import os
import re
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from pathlib import Path

import pytest

from arch_lib.cli.lab import split_words
from arch_lib.errors import InputError

LOOPBACK = "--ServerApp.ip=127.0.0.1"


def test_other_options_go_to_jupyter():
    words = ["--debug", "my bridges", "--browser", "firefox"]
    assert split_words(words) == (Path("my bridges"), [LOOPBACK, "--debug", "--browser=firefox"])
    assert split_words(["--ip", "127.0.0.1"]) == (None, [LOOPBACK])


@pytest.mark.parametrize("words", [["--ip=0.0.0.0"], ["--ip", "*"], ["--ServerApp.ip="]])
def test_an_address_other_than_loopback_is_refused(words):
    with pytest.raises(InputError, match="this computer only"):
        split_words(words)


def get(url):
    """JupyterLab prints its address a moment before it listens."""
    for _ in range(600):
        try:
            return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=60)
        except urllib.error.URLError as error:
            if not isinstance(error.reason, ConnectionRefusedError):
                raise
            time.sleep(0.1)
    pytest.fail("the server never listened")


def test_the_server_keeps_a_token_and_uses_this_python(tmp_path):
    foreign = tmp_path / "jupyter" / "kernels" / "python3"
    foreign.mkdir(parents=True)
    (foreign / "kernel.json").write_text('{"argv": ["other"], "display_name": "other"}', encoding="utf-8")
    homes = {f"JUPYTER_{name}_DIR": str(tmp_path / "jupyter") for name in ("CONFIG", "DATA", "RUNTIME")}
    command = [
        sys.executable,
        "-m",
        "arch_lib",
        "lab",
        tmp_path / "book",
        "--no-browser",
        "--IdentityProvider.token=",
    ]
    with socket.create_server(("127.0.0.1", 0)) as free:
        command += ["--port", str(free.getsockname()[1])]
    streams = {"stdin": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        command, **streams, encoding="utf-8", errors="replace", env=os.environ | homes
    ) as server:
        try:
            address = r"(http://127\.0\.0\.1:\d+)/lab/tree/notebooks/00_start_here\.ipynb(\?token=\w*)?"
            host, token = next(filter(None, (re.search(address, line) for line in server.stderr))).groups()
            with pytest.raises(urllib.error.HTTPError, match="403"):
                get(f"{host}/api/kernelspecs")
            with get(f"{host}/api/kernelspecs{token}") as reply:
                assert json.load(reply)["kernelspecs"]["python3"]["spec"]["argv"][0] == sys.executable
        finally:
            server.terminate()
            server.communicate()
