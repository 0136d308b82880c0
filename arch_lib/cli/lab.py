"""`arch-workbook lab`: JupyterLab on this computer only, opened at the first notebook."""

from __future__ import annotations

import json
import os
import re
import secrets
import sys
import tempfile
from pathlib import Path

from arch_lib.calc.resources import IS_CHECKOUT, NOTEBOOKS
from arch_lib.cli.streams import complain
from arch_lib.cli.working_copy import renew
from arch_lib.errors import InputError

_SOURCE = NOTEBOOKS.parent
_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_FIRST_PAGE = "/lab/tree/notebooks/00_start_here.ipynb"
_JUPYTER_FILES = {
    # Found before any other kernel of that name, which may belong to another Python.
    "kernels/python3/kernel.json": {
        "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
        "display_name": "Python 3 (ipykernel)",
        "language": "python",
    },
    "labconfig/default_setting_overrides.json": {
        "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
        "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"markdown": "Markdown Preview"}},
    },
}


def split_words(words: list[str]) -> tuple[Path | None, list[str]]:
    """DIR, and the options for JupyterLab with a loopback address among them."""
    folders: list[str] = []
    options: list[str] = []
    for word in words:
        if word.startswith("-"):
            options.append(word)
        elif options and re.fullmatch(r"--(\w+\.\w+|ip|browser|config|log-level|port-retries)", options[-1]):
            options[-1] += f"={word}"
        else:
            folders.append(word)
    if len(folders) > 1:
        raise InputError(f"lab takes one folder, not {' and '.join(folders)}; write options as --name=value")
    addresses = [option for option in options if re.match(r"--?(\w+\.)?ip(=|$)", option)]
    address = addresses[-1].partition("=")[2] if addresses else _LOOPBACK[0]
    if address not in _LOOPBACK:
        raise InputError(f"{addresses[-1]}: lab listens on this computer only; reach it from another by SSH")
    others = [option for option in options if option not in addresses]
    return Path(folders[0]) if folders else None, [f"--ServerApp.ip={address}", *others]


def _serve(root: Path, options: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    defaults = [
        f"--ServerApp.root_dir={root}",
        "--ServerApp.allow_root=True",  # as in a container, where there is no other user
        f"--LabApp.default_url={_FIRST_PAGE}",
    ]
    given = {option.partition("=")[0] for option in options}
    server = LabApp.initialize_server([*(d for d in defaults if d.partition("=")[0] not in given), *options])
    identity = server.identity_provider
    if not identity.token:
        complain("JupyterLab is set to run without a token. It gets one all the same.")
        identity.token, identity.token_generated = secrets.token_hex(24), True
    server.start()


def open_lab(words: list[str]) -> None:
    folder, options = split_words(words)
    root = (folder or (_SOURCE / "my-workbook" if IS_CHECKOUT else Path("arch-workbook"))).resolve()
    if root != _SOURCE:  # whoever names the clone itself wants to edit the tracked notebooks
        for heading, names in renew(root, _SOURCE, restore=folder is None).items():
            complain("\n  ".join([heading, *names]))
    complain(f"The workbook is in {root}")
    with tempfile.TemporaryDirectory(prefix="arch-workbook-") as settings:
        for name, content in _JUPYTER_FILES.items():
            Path(settings, name).parent.mkdir(parents=True)
            Path(settings, name).write_text(json.dumps(content), encoding="utf-8")
        for variable in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH"):
            os.environ[variable] = os.pathsep.join(filter(None, (settings, os.environ.get(variable))))
        _serve(root, options)
