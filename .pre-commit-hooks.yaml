- id: eqnbox-check
  name: eqnbox check
  description: Report the mistakes in the math of LaTeX, Markdown, reStructuredText, notebooks, HTML and troff.
  entry: eqnbox check
  language: python
  files: (?i)\.(tex|latex|ltx|md|markdown|qmd|rmd|myst|rst|rest|ipynb|html?|xhtml|ms|me|mom|[gnt]?roff)$
  # One process, so that the chapters of a book are read together, and its preamble once.
  require_serial: true
