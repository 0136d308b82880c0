import numpy as np
import pytest

from arch_lib.errors import InputError
from arch_lib.mechanics.masonry.bridge import Bridge, Fill, Masonry
from arch_lib.mechanics.masonry.discontinuum import Discontinuum
from arch_lib.mechanics.masonry.fill_tension import fill_cuts
from arch_lib.mechanics.masonry.ring import Ring
from arch_lib.mechanics.masonry.traffic import Patch

RING, STONE = Ring(10.0, 2.0, 0.5, voussoirs=20), Masonry(20e3)


def test_fill_and_ring_together_carry_the_thrust_through_the_crown():
    model = Discontinuum(Bridge((RING,), STONE, fill=Fill(0.8, 19e3, 2e9)), fill_joints="bonded")
    state = model.state([Patch(5.0, 300e3, 3.0)])
    cuts = fill_cuts(model, state)
    in_fill = state.equilibrium.reactions[0, 0] - state.forces.normal[10]
    assert in_fill > 50e3
    assert -np.interp(5.0, cuts.x, cuts.net) == pytest.approx(in_fill, rel=0.03)
    assert np.all(cuts.tension >= np.maximum(cuts.net, 0))


def test_a_bonded_fill_pulls_far_more_than_one_that_cracks():
    bridge = Bridge((RING,), STONE, fill=Fill(0.4, 19e3, 2e9))
    models = [Discontinuum(bridge, fill_joints=joints) for joints in ("bonded", "rough")]
    bonded, cracked = (fill_cuts(m, m.state([Patch(2.5, 300e3, 1.0)])).tension.max() for m in models)
    assert bonded > 3 * cracked


def test_a_bare_ring_has_no_fill_to_cut():
    model = Discontinuum(Bridge((RING,), STONE))
    with pytest.raises(InputError, match="no fill"):
        fill_cuts(model, model.state())
