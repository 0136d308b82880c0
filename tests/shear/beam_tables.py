"""Made-up tables of beam tests, whose statistics are known, and the way to the real one."""

import os
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
HEADER = "b [mm],d [mm],a [mm],fc [MPa],rho_w [%],fyw [MPa],V [kN]"
# With 200 mm by 0.9 · 500 mm, 25 MPa and 0.5 % of 500 MPa: ω = 0.1, and the 5 % curve gives this many kN.
FRACTILE_SHEAR = 90 * 25 * 0.5 / 3.4


def beam(ratio, span=1500, stirrups=0.5):
    """A row that fails at `ratio` times the 5 % curve of the standard beam."""
    return f"200,500,{span},25,{stirrups},500,{ratio * FRACTILE_SHEAR:.9f}"


def write(folder, rows, header=HEADER):
    path = folder / "beams.csv"
    path.write_text("\n".join([header, *rows]) + "\n", encoding="utf-8")
    return path


def simulated(count, seed=1):
    """Columns in the units of HEADER, with test over 5 % curve lognormal and exactly 5 % below 1."""
    random = np.random.default_rng(seed)
    b, d, fc, rho = (random.uniform(*ends, count) for ends in ((150, 400), (250, 900), (20, 100), (0.2, 1.5)))
    omega = rho / 100 * 500 / fc
    ratio = np.exp(0.2 * (random.standard_normal(count) + 1.6449))
    shear = ratio * b * 0.9 * d * fc * 5 * omega / (2 + 14 * omega) / 1000
    return np.column_stack([b, d, 3 * d, fc, rho, np.full(count, 500), shear]).round(3)


def write_simulated(folder, count):
    return write(folder, (",".join(map(str, row)) for row in simulated(count).tolist()))


def real_table():
    path = Path(os.environ.get("ARCH_WORKBOOK_BEAM_TESTS", ""))
    if not path.is_file():
        pytest.skip("set ARCH_WORKBOOK_BEAM_TESTS to a copy of deep_beam2222.xlsx")
    return path
