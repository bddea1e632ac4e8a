"""The lengths of `eqnbox.lengths`, for layout's modules."""

from ..lengths import *  # noqa: F403
