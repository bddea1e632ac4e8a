"""Whole documents: finding their formulas, and setting those in order."""
