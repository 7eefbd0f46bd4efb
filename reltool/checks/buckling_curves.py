"""The buckling reduction by each formula that a code file can name, with its steps written out."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reltool.arrays import Floats, Numbers
from reltool.checks.worksheet import Worksheet
from reltool.sections import buckling
from reltool.structure.rules import Buckling


@dataclass(frozen=True)
class Strut:
    """One axis of a member in compression."""

    rule: Buckling
    sheet: Worksheet
    axis: str
    modulus: float
    curve: str | None
    slenderness: float
    strength: Numbers  # the stress that slenderness is measured against
    written: str  # that stress in symbols
    adjust: Callable[[Floats], Floats]  # gives the effective relative slenderness

    def reduction(self) -> Floats:
        formulas = {"ayrton-perry": self._perry, "snip": self._snip, "dbn": self._dbn, "pn": self._pn}
        return formulas[self.rule.formula]()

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
