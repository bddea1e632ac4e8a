import io

import pytest

from eqnbox.documents.decoding import Unreadable, decode

ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "latin-1"]
SAMPLES = {
    "a.tex": "\\text{Größe}\n± x²\n",
    "a.ms": '.EQ\nroman "café" over 2\n.EN\n',
    "a.jsonl": '{"src": "\\\\text{naïve}", "name": "é"}\n{"src": "a × b"}\n',
}


def decoded(data, encoding=None):
    return "".join(decode(io.BytesIO(data), "f", encoding))


def refusal(data, encoding=None):
    with pytest.raises(Unreadable) as caught:
        decoded(data, encoding)
    return caught.value.report()


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("name", SAMPLES)
def test_a_file_saved_another_way_gives_the_clean_result(run, write, files, name, encoding):
    assert run("render", "-i", write(name, SAMPLES[name]), "-o", "clean/").status == 0
    write(name, SAMPLES[name].replace("\n", "\r\n").encode(encoding))
    assert run("render", "-i", name, "-o", "out/").status == 0
    assert files() == files("clean")


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_macro_file_is_decoded_like_any_other(run, write, encoding):
    macros = write("m.tex", "\\newcommand{\\size}{\\text{Größe}}\r\n".encode(encoding))
    assert run("render", r"\size", "--macros", macros) == run("render", r"\text{Größe}")


@pytest.mark.parametrize(
    "text",
    [
        "créée à l’été",
        "informação",
        "päättää",
        "„Maß“ für",
        "«\xa0été\xa0»",
        "þýðing á íslensku",
        "5 Å",
        r"\text{où}",
        "3×10³ µm ± ½°",
        "x³y²",
    ],
)
def test_western_text_needs_no_option(text):
    assert decoded(text.encode("cp1252")) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("скорость", "cp1251"),
        ("5 кг", "cp1251"),
        ("v_м", "cp1251"),
        ("скорость", "koi8-r"),
        ("α + β", "cp1253"),
        ("2πr", "cp1253"),
        (r"\sin θ", "cp1253"),
        ("שלום", "cp1255"),
        ("速度", "gbk"),
        ("速度", "shift_jis"),
        ("속도", "cp949"),
        ("Łódź", "cp1250"),
        ("Dvořák", "cp1250"),
        ("Größe", "cp850"),
    ],
)
def test_another_code_page_is_refused_until_it_is_named(text, encoding):
    data = f"x\r\n{text}".encode(encoding)
    assert refusal(data).startswith("f:2: ") and "--encoding" in refusal(data)
    assert decoded(data, encoding) == f"x\n{text}"


def test_a_stray_byte_does_not_garble_the_utf8_around_it():
    assert "--encoding" in refusal("café ".encode() + b"No\xebl")


def test_a_byte_order_mark_outranks_the_option():
    assert decoded("é".encode("utf-16"), "cp1251") == "é"


def test_a_wrong_encoding_names_the_line():
    assert refusal(b"a\nb\n\xe9", "utf-8").startswith("f:3: byte 0xE9 is not valid in utf-8")


def test_a_picture_is_not_text(run):
    assert "not a text file" in refusal(run("render", "x", "--format", "png").out)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize("shift", range(1, 10))
def test_a_letter_or_a_line_end_may_straddle_two_blocks(encoding, shift):
    text = "été".ljust(2**20 - shift) + "\r\ncafé\r\n"
    assert decoded(text.encode(encoding)) == text.replace("\r", "")


def test_an_argument_that_the_locale_could_not_decode_is_recovered(run):
    assert run("render", "α²".encode().decode("ascii", "surrogateescape")) == run("render", "α²")


@pytest.mark.parametrize(
    "declaration",
    [
        '<meta charset="windows-1251">',
        "<?xml encoding='cp1251'?>",
        r"\usepackage[cp1251]{inputenc}",
    ],
)
@pytest.mark.parametrize("encoding", ["cp1251", "utf-8"])
def test_a_file_may_name_its_code_page_and_still_have_become_utf8(declaration, encoding):
    text = f"{declaration} скорость"
    assert decoded(text.encode(encoding)) == text


@pytest.mark.parametrize("name", ["utf-8", "utf-16", "klingon", "hex"])
def test_a_declaration_that_cannot_be_true_is_ignored(name):
    text = f"<meta charset={name}> Größe"
    assert decoded(text.encode("cp1252")) == text
