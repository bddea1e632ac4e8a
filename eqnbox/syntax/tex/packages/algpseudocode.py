"""The name of a procedure, as it stands in the formulas of an algorithm."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("algpseudocode")

PACKAGE.macros(
    {"textproc": r"\textsc{#1}", "Call": r"\textsc{#1}\ifblank{#2}{}{(#2)}"},
    text=True,
)
