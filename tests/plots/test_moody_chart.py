"""The printed Moody chart can be read to 2%."""

import numpy as np
import pytest
from fluids.friction import Colebrook

from pipeflow_book.drawings.moody_chart import ROUGHNESSES, full_page


def test_rules_are_4_per_cent_apart_and_reading_between_curves_is_true():
    figure = full_page()
    assert tuple(figure.get_size_inches()) == (11.69, 8.27)
    (axes,) = figure.axes
    curves = [line.get_xydata() for line in axes.lines[1:]]
    segments = [segment for lines in axes.collections for segment in lines.get_segments()]
    rules = np.unique([start[1] for start, end in segments if start[1] == end[1]])
    assert (rules[1:] / rules[:-1]).max() < 1.041
    for Re in (5e3, 3e4, 2e5, 4e6):
        heights = [np.interp(np.log(Re), np.log(curve[:, 0]), curve[:, 1]) for curve in curves]
        for roughness in np.geomspace(2e-6, 0.05, 37):
            read = np.interp(roughness, ROUGHNESSES[::-1], heights[::-1])
            assert read == pytest.approx(Colebrook(Re, float(roughness)), rel=0.005)
