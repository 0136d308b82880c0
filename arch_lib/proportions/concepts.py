"""The three concepts of safety as curves over the stone's coefficient of variation."""

from typing import Any

import numpy as np

from arch_lib.proportions import formulas


def _stone(distribution: str, variation: Any) -> dict[str, Any]:
    scatter = (
        {"V": variation} if distribution == "normal" else {"zeta": formulas.LOG_DEVIATION.si(V=variation)}
    )
    return {"f_m": 1.0, **scatter}


def deterministic_share(distribution: str, variation: Any, gamma: float) -> Any:
    """The allowable stress over the mean strength of the masonry."""
    fractile = formulas.FRACTILE[distribution].si(**_stone(distribution, variation))
    return formulas.DETERMINISTIC.si(k=1.0, f_5=fractile, gamma=gamma)


def probabilistic_share(distribution: str, variation: Any, beta: float) -> Any:
    """The allowable stress over the mean strength of the masonry; 0 where none is left."""
    exists = (distribution == "lognormal") | (beta * np.asarray(variation) < 1 - 1e-9)
    stone = _stone(distribution, np.where(exists, variation, 1e-3))  # any valid stand-in
    return np.where(exists, formulas.PROBABILISTIC[distribution].si(k=1.0, beta=beta, **stone), 0.0)


def index_at(distribution: str, variation: Any, share: Any) -> Any:
    """β under a stress that is this share of the mean strength of the masonry."""
    return formulas.RELIABILITY_INDEX[distribution].si(k=1.0, sigma=share, **_stone(distribution, variation))
