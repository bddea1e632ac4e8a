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
    literals,
    matrices,
    operators,
    scripts,
    spaces,
    styles,
)

FAMILIES = {
    "Scripts": scripts,
    "Fractions and roots": fractions,
    "Operators and classes": operators,
    "Delimiters": fences,
    "Accents and arrows": accents,
    "Dots": dots,
    "Alphabets and text": fonts,
    "Literal text": literals,
    "Styles and sizes": styles,
    "Space": spaces,
    "Boxes": boxes,
    "Colour": colors,
    "Matrices": matrices,
    "Displays": displays,
    "Diagrams": diagrams,
    "Packages and groups": definitions,
}
