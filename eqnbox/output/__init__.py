"""Writers: short loops over placed glyphs and rules. Nothing here knows a syntax."""
