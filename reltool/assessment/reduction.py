"""The buckling reduction by each formula that a code file can name, with its steps written out."""

from collections.abc import Callable

import numpy as np

from reltool.arrays import Floats, Numbers
from reltool.assessment.worksheet import Worksheet
from reltool.sections import buckling
from reltool.spec.code import Buckling


class Strut:
    """One axis of a member in compression. `strength` is the stress that slenderness is measured against."""

    def __init__(
        self, rule: Buckling, sheet: Worksheet, axis: str, modulus: float, curve: str | None
    ) -> None:
        self.rule = rule
        self.sheet = sheet
        self.axis = axis
        self.modulus = modulus
        self.curve = curve

    def reduction(
        self, slenderness: float, strength: Numbers, written: str, adjust: Callable[[Floats], Floats]
    ) -> Floats:
        """`written` is the strength in symbols; `adjust` gives the effective slenderness."""
        self.slenderness = slenderness
        self.strength = strength
        self.written = written
        self.adjust = adjust
        return {"ayrton-perry": self._perry, "snip": self._snip, "dbn": self._dbn, "pn": self._pn}[
            self.rule.formula
        ]()

    def _note(self, what: str, equation: str, value: Floats) -> Floats:
        return self.sheet.note(what, equation.replace("_#", f"_{self.axis}"), value, by=self.rule)

    def _perry(self) -> Floats:
        plateau = self.rule.constants["plateau"][0]
        (imperfection,) = self.rule.curves[self.curve or ""]
        relative = buckling.relative_slenderness(self.slenderness, self.strength, self.modulus)
        relative = self.adjust(
            self._note("Relative slenderness", f"λ̄_# = {{λ_#}}/π·√({self.written}/{{E}})", relative)
        )
        self.sheet.note(
            f"Imperfection factor, curve {self.curve}", f"α_{self.axis}", imperfection, by=self.rule
        )
        phi = buckling.perry_parameter(relative, imperfection, plateau)
        self._note("", f"Φ_# = 0.5·(1 + {{α_#}}·({{λ̄_#}} − {plateau:g}) + {{λ̄_#}}²)", phi)
        equation = "χ_# = min(1, 1/({Φ_#} + √({Φ_#}² − {λ̄_#}²)))"
        return self._note("Buckling reduction", equation, buckling.perry_reduction(relative, phi))

    def _conditional(self) -> Floats:
        conditional = buckling.conditional_slenderness(self.slenderness, self.strength, self.modulus)
        return self._note("Conditional slenderness", f"λ̄_# = {{λ_#}}·√({self.written}/{{E}})", conditional)

    def _snip(self) -> Floats:
        c, slenderness = self.rule.constants, self._conditional()
        ratio = self.sheet.note("", f"r = {self.written}/{{E}}", self.strength / self.modulus)
        branches = [
            buckling.snip_stocky(slenderness, ratio, c["stocky"]),
            buckling.snip_medium(slenderness, ratio, c["medium"]),
            buckling.snip_slender(slenderness, c["slender"]),
        ]
        formulas = [
            "1 − ({:g} − {:g}·{{r}})·{{λ̄_#}}·√({{λ̄_#}})".format(*c["stocky"]),
            "{:g} − {:g}·{{r}} − ({:g} − {:g}·{{r}})·{{λ̄_#}} + ({:g} − {:g}·{{r}})·{{λ̄_#}}²".format(
                *c["medium"]
            ),
            "min({:g}/({:g} − {{λ̄_#}}), π²)/{{λ̄_#}}²".format(*c["slender"]),
        ]
        branch = np.searchsorted(c["ranges"], slenderness)
        return self._note(
            "Buckling reduction (φ)", f"χ_# = {formulas[branch.max()]}", np.choose(branch, branches)
        )

    def _dbn(self) -> Floats:
        c, slenderness = self.rule.constants, self._conditional()
        (alpha, beta, limit) = self.rule.curves[self.curve or ""]
        (euler, four_euler) = c["euler"]
        cap = c["cap"][0]
        delta = buckling.dbn_parameter(slenderness, alpha, beta, euler)
        self._note(
            f"Curve {self.curve}", f"δ_# = {euler:g}·(1 − {alpha:g} + {beta:g}·{{λ̄_#}}) + {{λ̄_#}}²", delta
        )
        phi = buckling.dbn_reduction(slenderness, delta, four_euler)
        formula = f"min(1, 0.5·({{δ_#}} − √({{δ_#}}² − {four_euler:g}·{{λ̄_#}}²))/{{λ̄_#}}²)"
        formulas = ["1", formula, f"min({formula}, {cap:g}/{{λ̄_#}}²)"]
        branches = [np.ones_like(phi), phi, np.minimum(phi, cap / slenderness**2)]
        branch = np.searchsorted([c["stocky"][0], limit], slenderness)
        return self._note(
            "Buckling reduction (φ)", f"χ_# = {formulas[branch.max()]}", np.choose(branch, branches)
        )

    def _pn(self) -> Floats:
        factor = self.rule.constants["slenderness"][0]
        (exponent,) = self.rule.curves[self.curve or ""]
        slenderness = factor * buckling.relative_slenderness(self.slenderness, self.strength, self.modulus)
        self._note("Relative slenderness", f"λ̄_# = {factor:g}·{{λ_#}}/π·√({self.written}/{{E}})", slenderness)
        equation = f"χ_# = (1 + {{λ̄_#}}^{2 * exponent:g})^(−1/{exponent:g})"
        return self._note(
            f"Buckling reduction (φ), curve {self.curve}",
            equation,
            buckling.pn_reduction(slenderness, exponent),
        )
