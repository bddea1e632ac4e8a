import pytest
from findings import formulas, problems, sources, written

from eqnbox.documents.markdown import find


@pytest.fixture(params=[False, True], ids=["file", "plug-in"])
def either(request):
    return lambda text: list(find(text, python_markdown=request.param))


@pytest.mark.parametrize(
    ("text", "display"),
    [
        *[(text, False) for text in ("$x_1$", r"\(x_1\)", r"\( x_1 \)", "$`x_1`$")],
        *[(text, True) for text in ("$$x_1$$", "$$\nx_1\n$$", r"\[x_1\]", "\\[\n\nx_1\n\\]")],
        *[(text, True) for text in ("```math\nx_1\n```", "~~~~ {.math}\nx_1\n~~~~")],
    ],
)
def test_the_extent_takes_in_the_delimiters(text, display, either):
    [found] = either(page := f"é\n\n{text}\n\nb")
    assert (found.source.strip(), found.display) == ("x_1", display)
    assert page[found.start : found.end] == text


@pytest.mark.parametrize(
    "text",
    [
        *("costs $5 or $10", "from $5-$10", "5$ or 6$", "US$5 or A$ 7", "$$5 and $$6"),
        *("5$/kg or 6$/kg", "cost ($) and tax ($)", "$5 if paid in US$", "rated $$$ or $$$$"),
        *("Set $HOME/$USER", "${a}:${b}", "$(CC)/$(ARCH)", "$PREFIX$SUFFIX", "$this->$name"),
        *("$5 and\n\nthen x$", "$5 for `a$`", "- $a\n- b$", "$a\n# b$", r"\$x\$", "$ x $"),
        *("<td>$5</td><td>US$</td>", "<td>$a<td>b$", "<b>$a</b> b$", r"\(a<br>b\)"),
        *('<b @click="$a=$b">', '<img alt = "$x$">', "<a\n title='$x$'>", "<PRE>$x$</PRE>"),
        *("`$x$` and ``a ` $x$``", "`a\n$x$`", "<!-- a\n\n$x$ -->", "<script>$a$</script>"),
        *("```\n$x$\n\n$$y$$\n```", "````text\n```math\nx\n```\n````", "> ~~~\n> $x$\n> ~~~"),
        *("1. ```\n   $x$\n   ```", "{% highlight sh %}\n$a$\n{% endhighlight %}"),
        *('[a](/$x$ "$y$") http://a.example/$x$', "[d]: /$x$", r"\begin{itemize}\end{itemize}"),
        *(
            r"\[1\] \[sic\] \\(a\\)",
            r"\(see below\)",
            r"\[[a](b)\]",
            r"\(\#12\)",
            r"\[a\_b\] \[_a_\]",
        ),
    ],
)
def test_what_is_not_math(text, either):
    assert either(text) == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("the $n$th of $a$$b$, $k$NN, 2$^n$", ["n", "a", "b", "k", "^n"]),
        ("$5, so $2 x y$ and $R=$const", ["2 x y", "R="]),
        (r"$\text{if $x$}$ \(\text{\(y\)}\)", [r"\text{if $x$}", r"\text{\(y\)}"]),
        (r"\textbf{$x$} $\$5$ $a\\$", ["x", r"\$5", r"a\\"]),
        ("$a<b>c$ and $<p>$", ["a<b>c", "<p>"]),
        ("<p>If $a &lt; b$</p> $a &lt; b$", ["a < b", "a &lt; b"]),
        ("a ` b\n\n$x$ `", ["x"]),
        ("- a ` b\n- $x$ `", ["x"]),
        ("<code> $x$ <!-- $y$", ["x", "y"]),
        ("$$\na\n- b\n\n> c\n$$", ["a\n- b\n\n> c"]),
        ("$$% a\n\nb\n$$", ["% a\n\nb"]),
        ("- $$a\n+ b$$", ["a\n+ b"]),
        ("> 1. $$\n>    a\n>      b\n>    $$", ["a\n  b"]),
        ("> ```\n\n$x$", ["x"]),
        (r"\begin{cases}\begin{cases}\end{cases}\end{cases}", None),
    ],
)
def test_what_is_math(text, expected, either):
    assert sources(either(text)) == (expected or [text])


@pytest.mark.parametrize(
    ("text", "is_code"),
    [
        *[(text, True) for text in ("    $x$", "a\n\n\t$x$", "# a\n    $x$", ">     $x$")],
        *[(text, True) for text in ("- a\n\n      $x$", "- a\n\nb\n\n    $x$", "```\n$x$")],
        *[(text, False) for text in ("a\n    $x$", "1. a\n\n    $x$", "-\ta\n\n\t$x$")],
        *[(text, False) for text in ("- a\n    - b\n\n        $x$", "[^1]: a\n\n    $x$")],
        *[(text, False) for text in ("!!! note\n\n    $x$", '=== "a"\n\n    ??? b\n\n        $x$')],
        *[(text, False) for text in ("term\n:   a\n\n    $x$", "- a\nlazy\n\n    $x$")],
    ],
)
def test_indented_code_is_told_from_a_container_unless_the_host_does_that(text, is_code):
    assert sources(find(text)) == ([] if is_code else ["x"])
    assert sources(find(text, python_markdown=True)) == ["x"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_places_are_exact_behind_prefixes_entities_and_any_line_end(line_end):
    text = "\ufeff<div>\n\n> - $$\n>   a &lt;\n>\n> \tb\\farc\n>   $$\n".replace("\n", line_end)
    [found] = find(text)
    assert found.source == "\na <\n\nb\\farc\n"
    assert written(found, "<", text) == (text.index("&lt;"), "&lt;")
    assert written(found, r"\farc", text) == (text.index(r"\farc"), r"\farc")


@pytest.mark.parametrize(
    "text",
    [
        "$$x$$ (eq-a)",
        "$$\n\nx\n$$ {#eq-a}",
        "```{math}\n:label: eq-a\n\nx\n```",
        "```{math}\n---\nlabel: eq-a\n---\nx\n```",
        ":::{math}\n:name: eq-a\nx\n:::",
        "```{eval-rst}\n.. math:: x\n   :label: eq-a\n```",
    ],
)
def test_myst_and_quarto_label_and_number_a_display(text):
    [found] = find(text)
    assert (found.source.strip(), found.label, found.numbered) == ("x", "eq-a", True)


def test_a_directive_holds_prose_but_a_cell_holds_code():
    text = (
        "````{note} On $a$\n$b$\n```{code-cell}\n$no$\n```\n{math}`c`\n````\n$ d $\n\n"
        "```{r}\nx$no$y\n```\n::: {.callout}\n$e$\n:::\n:::{code-block}\n$no$\n:::\n$f$"
    )
    assert sources(find(text)) == list("abcdef")


def test_fences_name_their_syntax_and_mathml_is_found():
    text = "```eqn\na over b\n```\n> <math>\n> <mi>x</mi></math> \\eqref{a}"
    assert [(each.source, each.syntax, each.markup) for each in find(text)] == [
        ("a over b", "eqn", "fence"),
        ("<math>\n<mi>x</mi></math>", "mathml", "element"),
        (r"\eqref{a}", "tex", "reference"),
    ]


def test_front_matter_gives_macros_and_no_formula():
    text = r"""---
price: $a$
math:
  '\R': '\mathbb{R}'
  "\\pair": "(#1,\\,#2)"
header-includes:
  - \usepackage{physics, bm}
  - \newcommand{\N}{N}
---
\newcommand{\Z}{
  Z}
$x$"""
    macros, *rest = find(text)
    assert macros.definitions == {"R": r"\mathbb{R}", "pair": [r"(#1,\,#2)", 2]}
    assert macros.packages == ("physics", "bm")
    assert sources(rest) == [r"\newcommand{\N}{N}", "\\newcommand{\\Z}{\n  Z}", "x"]


@pytest.mark.parametrize("opener", [r"\begin{align*}", "$$"])
def test_an_unclosed_display_is_a_mistake_and_hides_no_later_formula(opener, either):
    findings = either(text := f"{opener}\na\n\n# b\n\n$c$ \\end{{align*}}")
    assert problems(findings, text) == [(f"{opener} is never closed", opener)]
    assert [each.source for each in formulas(findings)] == ["c"]


def test_in_myst_alone_a_blank_line_parts_the_rows_of_a_display():
    assert sources(find("(target)=\n\n$$\na\n\nb\n$$")) == ["a\n\\\\\nb"]
    assert sources(find("$$\na\n\nb\n$$")) == ["a\n\nb"]


@pytest.mark.parametrize("box", [r"\colorbox{red}", r"\fcolorbox{red}{blue}", r"\raisebox{1pt}"])
def test_dollars_within_a_box_of_text_close_nothing(box, either):
    assert [found.source for found in either(f"$a{box}{{$x$}}$")] == [f"a{box}{{$x$}}"]
