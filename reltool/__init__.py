"""How safe is this steel roof under the snow at its site?

The names in `__all__` are the whole public interface. The subpackages are internal, and change freely.
"""

from typing import TYPE_CHECKING

from reltool.errors import InputError, NoResultError
from reltool.version import __version__

if TYPE_CHECKING:
    from reltool.api import MemberResult, Result, assess

__all__ = ["InputError", "MemberResult", "NoResultError", "Result", "__version__", "assess"]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `reltool --help` does not wait for numpy.
    if name not in __all__:
        raise AttributeError(f"module 'reltool' has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module("reltool.api"), name)
