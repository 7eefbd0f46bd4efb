"""Numbers as a sentence gives them."""

import math

from reltool.probability.index import BETA_LIMIT


def odds(probability: float) -> str:
    """A probability as a lay reader would say it, to two digits."""
    if probability > 0.99:
        return "99 % or more"
    if probability > 0.3:
        return f"{100 * probability:.0f} %"
    if probability < 1e-9:
        return "under 1 in a billion"
    one_in = 1 / probability
    return f"1 in {round(one_in, min(0, 1 - int(math.log10(one_in)))):,.0f}"


def beta_text(beta: float | None) -> str:
    if beta is None:
        return "-"
    return f"≥ {BETA_LIMIT:g}" if beta >= BETA_LIMIT else f"{beta:z.2f}"


def years(count: float) -> str:
    return "1 year" if count == 1 else f"{count:g} years"


def how_often(period: float | None) -> str:
    if period is None or period > 10_000:
        return "less than once in 10,000 years"
    if period < 2:
        return "most winters"
    return f"about once in {float(f'{period:.2g}') if period > 10 else period:,.0f} years"


def whole_years(years: float) -> float:
    """For JSON, where 50 reads better than 50.0."""
    return int(years) if years == int(years) else years
