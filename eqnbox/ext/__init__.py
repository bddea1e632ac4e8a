"""Plug-ins for document generators: `sphinx`, `markdown` and `pandoc`."""
