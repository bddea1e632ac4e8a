"""The only place that opens a font. Dimensions are in ems."""
