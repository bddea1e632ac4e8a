"""What each command builds, one family to a module. Importing a module declares its commands."""

from . import (
    accents,
    boxes,
    colors,
    definitions,
    diagrams,
    displays,
    dots,
    fences,
    fonts,
    fractions,
    matrices,
    operators,
    scripts,
    spaces,
)

FAMILIES = {
    "Scripts": scripts,
    "Fractions and roots": fractions,
    "Operators and classes": operators,
    "Delimiters": fences,
    "Accents and arrows": accents,
    "Dots": dots,
    "Fonts, styles and text": fonts,
    "Space": spaces,
    "Boxes": boxes,
    "Colour": colors,
    "Matrices": matrices,
    "Displays": displays,
    "Diagrams": diagrams,
    "Definitions": definitions,
}
