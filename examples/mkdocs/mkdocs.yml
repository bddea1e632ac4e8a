# Build with: mkdocs build -f examples/mkdocs/mkdocs.yml
site_name: Coins
theme:
  name: mkdocs
  color_mode: auto
  highlightjs: false
markdown_extensions:
  - eqnbox.ext.markdown:
      macros: \newcommand{\E}{\operatorname{E}}
