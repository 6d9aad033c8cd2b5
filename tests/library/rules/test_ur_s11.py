import pytest

from hogsag.rules import ur_s11


def test_against_the_papers_correction(measured):
    sag, hog = ur_s11.nonlinear_factors(0.82)
    measured("paper's R, from 1.07", ur_s11.sag_hog_ratio(0.82) - 1.07, 0.01)
    measured("paper's sagging factor, from 1.03", sag - 1.03, 0.01)
    assert (sag + hog) / 2 == pytest.approx(1)


def test_against_independently_computed_moments():
    assert ur_s11.wave_moments(234, 40, 0.83) == pytest.approx((-3765e6, 3528e6), rel=2e-4)


@pytest.mark.parametrize(("length", "coefficient"), [(200, 9.75), (320, 10.75), (500, 9.75)])
def test_each_branch_of_the_wave_coefficient(length, coefficient):
    assert ur_s11.wave_coefficient(length) == pytest.approx(coefficient)


def test_a_fine_hull_counts_as_a_block_coefficient_of_0_6():
    assert ur_s11.wave_moments(200, 30, 0.5) == ur_s11.wave_moments(200, 30, 0.6)
