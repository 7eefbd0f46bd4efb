"""An estimate of the loads at which the first bar of a truss fails, at which to try the first order.

It errs on the high side: every strut is on the best buckling curve, and the steel is as it was when new, so
that no finding can make the first order look better.
"""

import numpy as np

from reltool.analysis.linear import LoadedFrame
from reltool.arrays import Floats, floats
from reltool.loads.loading import Loading
from reltool.sections.buckling import perry_parameter, perry_reduction

_BEST_CURVE = 0.13, 0.2  # its imperfection factor and its plateau


class FirstFailure:
    def __init__(self, loaded: LoadedFrame) -> None:
        skeleton, geometry, self.axial = loaded.skeleton, loaded.geometry, loaded.forces.axial
        left = floats([skeleton.by_id[name].area_left for name in geometry.members])
        self.tension = floats([bar.section.area * bar.steel.fy for bar in skeleton.bars]) / 1e3 / left
        rigidity = (
            floats([skeleton.modulus_of(bar) * bar.section.inertia_y for bar in skeleton.bars]) / 1e9 / left
        )
        slenderness = geometry.lengths / np.pi * np.sqrt(self.tension / rigidity)
        self.compression = self.tension * perry_reduction(
            slenderness, perry_parameter(slenderness, *_BEST_CURVE)
        )

    def shares(self, axial: Floats) -> Floats:
        """Of each bar's resistance, with the sign of its force."""
        return floats(axial / np.where(axial > 0, self.tension, self.compression))

    def loads(self, loading: Loading) -> Floats:
        """As weights on the cases: every arrangement of snow or wind, at the size that first fails a bar."""
        permanent = loading.permanent
        if (used := np.abs(self.shares(permanent @ self.axial)).max()) >= 1:
            return floats([permanent / used])
        snow = [by_knot[-1] for by_knot in loading.snow.values()]
        found = [
            self._raised(permanent, floats(mixes)) for mixes in (snow, list(loading.wind.values())) if mixes
        ]
        return np.vstack([permanent, *found])

    def _raised(self, permanent: Floats, variable: Floats) -> Floats:
        effects = variable @ self.axial
        reserves = np.where(effects > 0, self.tension, -self.compression) - permanent @ self.axial
        rate = (effects / reserves).max()
        return permanent + variable / rate if rate > 0 else variable[:0]
