"""A Word file with equations that stay editable. Needs `pip install "eqnbox[docx]"`."""

from docx import Document

from eqnbox.ext.docx import add_math

document = Document()
paragraph = document.add_paragraph("The roots of ")
add_math(paragraph, "ax^2+bx+c")
paragraph.add_run(" are")
add_math(document.add_paragraph(), r"x=\frac{-b\pm\sqrt{b^2-4ac}}{2a}.")
document.save("report.docx")
