"""The physics package. Its atoms have the classes that they have in LaTeX, and so its spacing."""

from . import bracing, derivatives, dirac, matrices, operators
from .arguments import PACKAGE

__all__ = ["PACKAGE", "bracing", "derivatives", "dirac", "matrices", "operators"]
