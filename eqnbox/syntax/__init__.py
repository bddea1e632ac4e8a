"""Readers: source text in, a tree out. Nothing here knows a font."""
