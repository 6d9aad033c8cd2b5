import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from hogsag.interpolation import cubic_matrix, spline_weights

NODES = np.array([0, 0.7, 1, 2.5, 3, 5])
BETWEEN = np.linspace(0, 5, 23)


@pytest.mark.parametrize("count", [2, 3, 6])
def test_polynomials_are_reproduced(count):
    nodes, polynomial = NODES[:count], np.polynomial.Polynomial([1, -2, 3, 0.5][:count])
    x = BETWEEN * nodes[-1] / 5
    assert cubic_matrix(nodes, x) @ polynomial(nodes) == pytest.approx(polynomial(x))


@pytest.mark.parametrize("start", ["natural", "clamped"])
@pytest.mark.parametrize("count", [2, 6])
def test_spline_weights_against_scipy(start, count):
    nodes = NODES[:count]
    x = BETWEEN * nodes[-1] / 5
    found = [spline_weights(nodes, at, start == "clamped") @ np.cos(nodes) for at in x]
    assert found == pytest.approx(CubicSpline(nodes, np.cos(nodes), bc_type=(start, "natural"))(x))
