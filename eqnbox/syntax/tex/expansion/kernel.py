"""The small helpers of LaTeX's kernel and of etoolbox that authors' macros are written with."""

from __future__ import annotations

from .table import macros

macros(
    {
        "@empty": "",
        "m@th": "",
        "makeatletter": "",
        "makeatother": "",
        "@gobble": r"\@secondoftwo{#1}{}",
        "@gobbletwo": r"\@secondoftwo{#1#2}{}",
        "@firstofone": "#1",
        "@secondoftwo": "#2",
        "@firstoftwo": r"\@secondoftwo{#2}{#1}",
        "@testopt": r"\@ifnextchar[{#1}{#1[{#2}]}",
        "@dblarg": r"\@ifnextchar[{#1}{\@twice{#1}}",
        "@twice": r"#1[{#2}]{#2}",
        "newmcodes@": "",
        "nolimits@": r"\nolimits",
        "nobreakdash": "",
        "ignorespacesafterend": "",
        "@ifdefinable": "#2",
        "@nameuse": r"\csname#1\endcsname",
        "@namedef": r"\expandafter\def\csname#1\endcsname",
        "csuse": r"\ifcsundef{#1}{}{\csname#1\endcsname}",
        "csdef": r"\@namedef",
        "csgdef": r"\expandafter\gdef\csname#1\endcsname",
        "csedef": r"\expandafter\edef\csname#1\endcsname",
        "csxdef": r"\expandafter\xdef\csname#1\endcsname",
        "cslet": r"\expandafter\let\csname#1\endcsname#2",
        "letcs": r"\expandafter\let\expandafter#1\csname#2\endcsname",
        "csletcs": r"\expandafter\letcs\csname#1\endcsname{#2}",
        "undef": r"\let#1\@undefined",
        "csundef": r"\cslet{#1}\@undefined",
        "protected@edef": r"\edef",
        "protected@xdef": r"\xdef",
        "NewCommandCopy": r"\let#1=#2",
        "RenewCommandCopy": r"\let#1=#2",
        "DeclareCommandCopy": r"\let#1=#2",
        "LetLtxMacro": r"\let#1=#2",
        "robustify": r"\@gobble",
        "MakeRobust": r"\@gobble",
        "typeout": r"\@gobble",
        "message": r"\@gobble",
        "PackageInfo": r"\@gobbletwo",
        "PackageWarning": r"\@gobbletwo",
    }
)
