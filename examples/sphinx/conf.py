"""Build with: sphinx-build examples/sphinx site"""

project = "Waves"
version = "1"
copyright = "the eqnbox authors"
extensions = ["eqnbox.ext.sphinx"]
eqnbox_macros = r"\newcommand{\dd}[2]{\frac{\partial^2 #1}{\partial #2^2}}"
