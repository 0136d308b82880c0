"""A smooth intrados through measured points, and which of the points lie far off it.

The curve is an upright conic (a circle, ellipse or parabola), plus as much smooth departure from it as the
points can tell from their own scatter. That departure is a Gaussian process, whose size, reach and scatter
are those under which the points are most likely. Points without scatter are therefore met.
"""

from dataclasses import dataclass

import numpy as np

from arch_lib.mechanics.masonry.ring import Array
from arch_lib.mechanics.threads import one_thread

FEWEST_POINTS, MOST_LEFT_OUT = 5, 8
FAR_OFF = 0.02  # m; a point that is closer to the curve is always used
_STRAY = 4.0  # the cost of a stray point: about one in fifty is, and lands anywhere within a metre
_REACHES = (0.5, 2.0)  # of a departure, as an angle of the half turn from springing to springing
_SCATTERS = np.geomspace(2e-5, 0.5, 45)[:, None]  # m
_DEPARTURES = np.append(0.0, np.geomspace(1e-4, 3, 31))  # m
# What is held against each scatter. For the curve: where a few points cannot tell, centimetres are shape.
# In the search for strays: no survey is better than a millimetre, so that a true feature is not taken out.
_FOR_CURVE, _FOR_STRAYS = _SCATTERS / 0.005, np.where(_SCATTERS < 0.001, np.inf, 0.0)


@dataclass(frozen=True, eq=False)
class IntradosFit:
    """For each point: its foot on the curve, its distance outwards from there, and whether it was used."""

    feet: Array
    residuals: Array
    used: np.ndarray
    order: np.ndarray  # the points' indices from left to right


def _conic(points: Array, used: np.ndarray) -> tuple[Array, Array, Array, Array]:
    """Each point's angle from the crown, its offset and normal, and how the conic could move it."""
    (left, _), (right, top) = points[used].min(axis=0), points[used].max(axis=0)
    halves = used & (points[:, 0] <= (left + right) / 2), used & (points[:, 0] >= (left + right) / 2)
    level = np.mean([points[half, 1].min() for half in halves])
    size = np.maximum([(right - left) / 2, top - level], 1e-6)
    scaled = (points - ((left + right) / 2, level)) / size
    weights = np.linalg.lstsq(np.hstack([scaled**2, scaled])[used], np.ones(used.sum()))[0]
    feet = scaled
    for _ in range(6):  # Newton's steps, square to the conic
        terms, gradient = np.hstack([feet**2, feet]), (2 * weights[:2] * feet + weights[2:]) / size
        slope = np.maximum(np.linalg.norm(gradient, axis=1, keepdims=True), 1e-9)
        feet = feet - (terms @ weights - 1)[:, None] * gradient / slope**2 / size
    offsets = np.sum((scaled - feet) * size * gradient / slope, axis=1)
    return np.arctan2(*feet.T), offsets, gradient / slope, terms / slope


def _covariances(angle: Array) -> list[Array]:
    """Matérn's of order 5/2 for each reach, and one with a kink at the crown, for a pointed arch."""
    distances = (np.abs(angle[:, None] - angle) * 5**0.5 / reach for reach in _REACHES)
    smooth = [(1 + distance + distance**2 / 3) * np.exp(-distance) for distance in distances]
    return [*smooth, smooth[-1] * (1 + 10 * np.abs(np.outer(angle, angle)))]


class _Trial:
    """The likeliest curve through the points `used`. Its `cost` is minus its log-likelihood."""

    def __init__(self, points: Array, used: np.ndarray, prior: Array) -> None:
        angle, offsets, normals, trend = _conic(points, used)
        among, count = np.ix_(used, used), trend.shape[1]
        free = np.linalg.qr(trend[used], mode="complete")[0][:, count:]  # what no conic explains
        self.cost = np.inf
        for shape in _covariances(angle):
            sizes, modes = np.linalg.eigh(free.T @ shape[among] @ free)
            variances = _SCATTERS[..., None] ** 2 + np.outer(_DEPARTURES**2, np.maximum(sizes, 0))
            costs = (
                prior + (np.log(variances) + (offsets[used] @ free @ modes) ** 2 / variances).sum(axis=2) / 2
            )
            if costs.min() < self.cost:
                row, column = np.unravel_index(np.argmin(costs), costs.shape)
                self.cost, scatter = costs.min(), _SCATTERS[row].item() ** 2
                covariance = _DEPARTURES[column] ** 2 * shape + scatter * np.eye(len(points))
        self.cost += _STRAY * np.sum(~used)
        # Kriging, with the conic as its trend. The inverse also tells how far the others miss each point.
        system = np.block([[covariance[among], trend[used]], [trend[used].T, np.zeros((count, count))]])
        inverse = np.linalg.inv(system)[:, :-count]
        weights = np.linalg.solve(system, np.append(offsets[used], np.zeros(count)))
        residuals = offsets - np.hstack([covariance[:, used], trend]) @ weights
        residuals[used] = scatter * weights[:-count]
        self.fit = IntradosFit(points - residuals[:, None] * normals, residuals, used, np.argsort(angle))
        precisions, self.surprise = np.maximum(np.diag(inverse), 1e-12), np.zeros(len(points))
        is_far = np.abs(weights[:-count] / precisions) > FAR_OFF
        self.surprise[used] = is_far * weights[:-count] ** 2 / precisions


@one_thread()
def fit_intrados(points: Array, trusted: np.ndarray) -> IntradosFit:
    """Fits distinct `points` (x, y) in any order, without those that lie far off and are not `trusted`.

    One stray point can hide another, so the most surprising go one by one, and the likeliest stage counts.
    """
    trials = [_Trial(points, np.ones(len(points), dtype=bool), _FOR_STRAYS)]
    for _ in range(min(MOST_LEFT_OUT, (len(points) - FEWEST_POINTS + 1) // 3)):
        if not (surprise := trials[-1].surprise * ~trusted).any():
            break
        used = trials[-1].fit.used & (np.arange(len(points)) != surprise.argmax())
        trials.append(_Trial(points, used, _FOR_STRAYS))
    best = min(trials, key=lambda trial: trial.cost).fit
    return _Trial(points, best.used | (np.abs(best.residuals) <= FAR_OFF), _FOR_CURVE).fit
