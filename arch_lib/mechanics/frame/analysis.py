"""First order, buckling and second order of one frame."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, sparse
from scipy.sparse.linalg import ArpackError, LinearOperator, SuperLU, eigsh

from arch_lib.errors import InputError, SolverError
from arch_lib.mechanics.frame.elements import STRETCH, Elements
from arch_lib.mechanics.frame.model import Array, Frame, Indices, Loads, Mask
from arch_lib.mechanics.frame.results import Buckling, BucklingError, MechanismError, Response
from arch_lib.mechanics.frame.stiffness import Stiffness, Unknowns, positive_factors
from arch_lib.mechanics.frame.turning import turning_forces

_TOLERANCE = 1e-6
_SHARED_ITERATIONS = 15
_OWN_ITERATIONS = 100
_DENSE_UNKNOWNS = 150


@dataclass
class _State:
    """Loads and the response so far, with one column for each case."""

    single: bool
    nodal: Array
    fixed_end: Array
    local: Array
    loads: Array  # on the scaled unknowns
    displacements: Array  # of the scaled unknowns
    axial: Array
    slack: Mask
    trial: Array | None = None  # the axial forces that the iteration tried last


class Analysis:
    """Factorises the frame once. Raises `MechanismError` if it cannot stand."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._elements = Elements(frame)
        self._unknowns = Unknowns(self._elements)
        self._elastic = Stiffness(self._unknowns, self._unknowns.elastic_factors())

    def first_order(self, loads: Loads, *, check_stability: bool = True) -> Response:
        """Equilibrium of the undeformed frame.

        Raises `BucklingError` above the buckling load. Turn that off for loads of arbitrary size only,
        such as the unit loads of an influence line.
        """
        state = self._first_order(loads)
        if check_stability:
            self._require_stable(state, np.arange(state.axial.shape[1]))
        return self._response(state, state.fixed_end)

    def buckling(self, loads: Loads, modes: int = 1) -> Buckling:
        """The lowest factors on one load case at which the frame buckles, or as many as there are.

        Members that are slack at first order stay slack, and the others stay taut.
        """
        state = self._first_order(loads)
        if not state.single or modes < 1:
            raise InputError("a buckling analysis takes one load case and at least one mode")
        factors, shapes = self._modes(state.axial[:, 0], state.slack[:, 0], modes)
        if not len(factors):
            raise SolverError("no multiple of this load buckles the frame")
        nodal = (self._unknowns.to_nodes @ shapes).T.reshape(len(factors), -1, 6)
        return Buckling(
            factors, np.array([_unit_mode(mode) for mode in nodal]), self._response(state, state.fixed_end)
        )

    def second_order(
        self, loads: Loads, imperfection: ArrayLike | None = None, *, turning: bool = False
    ) -> Response:
        """Equilibrium of the deformed frame, for small rotations. Raises `BucklingError` if none is stable.

        `imperfection` is a stress-free initial displacement (..., nodes, 6), such as a scaled buckling
        mode. Either it or the loads, or both, may have a leading axis of cases. In the classical theory only
        axial forces act on the deformation; `turning` adds the other quadratic terms, in one correction.
        """
        initial = (
            np.zeros(self.frame.fixed.shape) if imperfection is None else np.asarray(imperfection, float)
        )
        _require_shape("the imperfection", initial, self.frame.fixed.shape)
        state = self._first_order(loads, initial.shape[:-2])
        cases = np.arange(state.axial.shape[1])
        initial = initial.reshape(-1, self.frame.fixed.size).T
        bow = np.broadcast_to(self._elements.kinematics @ initial, state.fixed_end.shape)
        # Check before as well as after: the iteration might find an equilibrium beyond the buckling load.
        self._require_stable(state, cases)
        self._settle(state, bow, cases)
        classical = state.axial[:, 0].copy() if state.single else state.axial.T.copy()
        if turning:
            self._add_turning(state, initial, bow)
            self._settle(state, bow, cases)
        self._require_stable(state, cases)
        return replace(self._response(state, self._other_forces(state, bow)), classical_axial=classical)

    def _other_forces(self, state: _State, bow: Array) -> Array:
        deformed = bow + self._unknowns.kinematics @ state.displacements
        return state.fixed_end + self._elements.geometric_forces(state.axial, deformed)

    def _add_turning(self, state: _State, initial: Array, bow: Array) -> None:
        unknowns = self._unknowns
        displacements = unknowns.to_nodes @ state.displacements
        forces, nodal = turning_forces(self._elements, displacements, initial, self._other_forces(state, bow))
        state.fixed_end, state.nodal = state.fixed_end + forces, state.nodal - nodal
        state.loads = state.loads - unknowns.equilibrium @ forces - unknowns.to_nodes.T @ nodal

    def _first_order(self, loads: Loads, lead: tuple[int, ...] = ()) -> _State:
        nodes, members = len(self.frame.nodes), len(self.frame.members)
        _require_shape("the nodal loads", loads.nodal, (nodes, 6))
        _require_shape("the line loads", loads.line, (members, 3))
        try:
            lead = np.broadcast_shapes(lead, loads.nodal.shape[:-2], loads.line.shape[:-2])
        except ValueError:
            raise InputError("loads and imperfections must have the same number of cases") from None
        cases = lead[0] if lead else 1
        nodal, fixed_end, local = self._elements.member_loads(loads.line.reshape(-1, members, 3))
        nodal = np.broadcast_to(nodal + loads.nodal.reshape(-1, 6 * nodes).T, (6 * nodes, cases))
        if (unresisted := np.flatnonzero(self._unknowns.idle & nodal.any(axis=1))).size:
            raise self._unknowns.mechanism(unresisted[0])
        scaled = self._unknowns.to_nodes.T @ nodal - self._unknowns.equilibrium @ fixed_end
        fixed_end = np.broadcast_to(fixed_end, (len(fixed_end), cases))
        return _State(not lead, nodal, fixed_end, local, scaled, *self._elastic.solve(scaled))

    def _response(self, state: _State, other_forces: Array) -> Response:
        displacements = self._unknowns.to_nodes @ state.displacements
        response = self._elements.response(
            displacements, state.axial, state.slack, other_forces, state.nodal, state.local
        )
        return response[0] if state.single else response

    def _tangent(self, axial: Array, slack: Mask | None = None) -> SuperLU | None:
        members = self._elements.elastic_matrix(slack) + self._elements.geometric_matrix(axial)
        return positive_factors(self._unknowns.assemble(members))

    def _require_stable(self, state: _State, cases: Indices) -> None:
        """Compression and slack only ever soften, so one frame with the worst of both vouches for all."""
        if self._tangent(state.axial[:, cases].min(axis=1), state.slack[:, cases].max(axis=1)):
            return
        if len(cases) == 1:
            raise self._buckled(state, cases[0])
        for half in np.array_split(cases, 2):
            self._require_stable(state, half)

    def _settle(self, state: _State, bow: Array, cases: Indices) -> None:
        """Cases share one factorisation while that converges; a case on its own gets a new one each step."""
        if self._iterate(state, bow, cases, _SHARED_ITERATIONS, refactorise=False):
            return
        if len(cases) > 1:
            for half in np.array_split(cases, 2):
                self._settle(state, bow, half)
        elif not self._iterate(state, bow, cases, _OWN_ITERATIONS, refactorise=True):
            raise self._buckled(state, cases[0], state.trial)

    def _iterate(self, state: _State, bow: Array, cases: Indices, steps: int, refactorise: bool) -> bool:
        """Update the axial forces until the displacements settle. The state changes only on success."""
        elements, unknowns = self._elements, self._unknowns
        displacements, axial, slack = (
            state.displacements[:, cases],
            state.axial[:, cases],
            state.slack[:, cases],
        )
        loads, bow = state.loads[:, cases], bow[:, cases]
        preload = elements.by_member(state.fixed_end)[:, STRETCH, cases]
        for step in range(steps):
            if refactorise or not step:
                state.trial = reference = axial.mean(axis=1, keepdims=True)
                if not (factors := self._tangent(reference[:, 0])):
                    return False
                stiffness = Stiffness(unknowns, factors)
                bowed_loads = loads - unknowns.equilibrium @ elements.geometric_forces(reference, bow)
            rest = elements.geometric_forces(axial - reference, bow + unknowns.kinematics @ displacements)
            before, axial_before = displacements, axial
            try:
                displacements, axial, slack = stiffness.solve(
                    bowed_loads - unknowns.equilibrium @ rest, slack, preload
                )
            except MechanismError:
                return False
            if _settled(displacements, before) and _settled(axial, axial_before):
                state.displacements[:, cases], state.axial[:, cases] = displacements, axial
                state.slack[:, cases] = slack
                return True
            if np.abs(axial).max() > 1e3 * np.abs(state.axial[:, cases]).max():
                return False
        return False

    def _buckled(self, state: _State, case: int, trial: Array | None = None) -> BucklingError:
        """The `trial` forces of a failed iteration show which member gives way, but at no known load."""
        load = "the load" if state.single else f"load case {case + 1} of {state.axial.shape[1]}"
        axial = state.axial[:, [case]] if trial is None else trial
        factors, shapes = self._modes(axial[:, 0], state.slack[:, case], 1)
        error = BucklingError(
            f"{load} is above the buckling load: the frame buckles at {factors[0]:.3g} times it"
            if trial is None and len(factors) and factors[0] <= 1
            else f"{load} is so near the buckling load that the deformed frame finds no stable equilibrium"
        )
        error.case = int(case)
        if len(factors):
            mode = self._unknowns.kinematics @ shapes
            work = self._elements.by_member(mode * self._elements.geometric_forces(-axial, mode))
            error.work = work.sum(axis=(1, 2))
            error.factor = float(factors[0]) if trial is None else None
        return error

    def _modes(self, axial: Array, slack: Mask, count: int) -> tuple[Array, Array]:
        elastic = self._unknowns.assemble(self._elements.elastic_matrix(slack))
        softening = self._unknowns.assemble(self._elements.geometric_matrix(-axial))
        if axial.min() >= -1e-10 * np.abs(axial).max() or not softening.count_nonzero():
            return np.empty(0), np.empty((elastic.shape[0], 0))
        factors = positive_factors(elastic) if slack.any() else self._elastic.factors
        if factors is None:
            raise MechanismError("the frame is a mechanism without its slack members")
        inverse, shapes = _largest_eigenvalues(softening, elastic, factors, count)
        real = inverse > 1e-10 * abs(softening).max()
        return 1 / inverse[real], shapes[:, real]


def _largest_eigenvalues(
    matrix: sparse.csc_array, metric: sparse.csc_array, factors: SuperLU, count: int
) -> tuple[Array, Array]:
    size = matrix.shape[0]
    if size <= max(_DENSE_UNKNOWNS, 3 * count):
        values, vectors = linalg.eigh(matrix.toarray(), metric.toarray())
    else:
        inverse = LinearOperator(metric.shape, factors.solve, dtype=float)
        start = np.random.default_rng(0).standard_normal(size)
        try:
            values, vectors = eigsh(
                matrix,
                count,
                metric,
                Minv=inverse,
                which="LA",
                v0=start,
                ncv=max(3 * count, 30),
                tol=1e-9,
                maxiter=300,
            )
        except ArpackError as error:
            raise SolverError(f"the search for {count} buckling modes did not converge") from error
    order = np.argsort(-values)[:count]
    return values[order], vectors[:, order]


def _unit_mode(mode: Array) -> Array:
    """Scale to a largest translation of 1, or by rotation where the nodes only turn."""
    moves = np.abs(mode[:, :3]).max() > 1e-9 * np.abs(mode).max()
    part = mode[:, :3] if moves else mode[:, 3:]
    # Of equal peaks take the first, so that rounding cannot flip the sign of an antimetric mode.
    peak = part.flat[np.argmax(np.abs(part) > 0.999 * np.abs(part).max())]
    return mode * np.sign(peak) / np.linalg.norm(part, axis=1).max()


def _settled(now: Array, before: Array) -> bool:
    change = np.abs(now - before).max(axis=0, initial=0.0)
    return bool((change <= _TOLERANCE * np.abs(now).max(axis=0, initial=0.0)).all())


def _require_shape(name: str, values: Array, shape: tuple[int, ...]) -> None:
    if values.shape[-2:] != shape or values.ndim > 3 or not values.size:
        raise InputError(f"{name} must have the shape {shape}, or that for each case, not {values.shape}")
    if not np.isfinite(values).all():
        raise InputError(f"{name} must be finite")
