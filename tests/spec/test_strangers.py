"""Files from people who are not trusted: limits, and what an image or a data file may reach."""

import base64
import io
import re
import resource
import zipfile

import pytest
from PIL import Image

from tests.support import run_apart

PROBLEM = "givens: {a: 1}\nunknowns: [b]\nequations: [b = a]\n"
LAB = "method: lab\ndata: {file: FILE, columns: {x: x}}\nunknowns: [y]\nequations: [y = x]\n"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 9 9">{}</svg>'


def with_image(name):
    return PROBLEM + f"figures: {{images: ['{name}']}}"


def png(width, height):
    saved = io.BytesIO()
    Image.new("1", (width, height)).save(saved, "PNG")
    return saved.getvalue()


def swollen_workbook():
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/sharedStrings.xml", b" " * 120_000_000)
    return saved.getvalue()


def nested_uses():
    groups = (f'<g id="g{n}">' + f'<use xlink:href="#g{n - 1}"/>' * 10 + "</g>" for n in range(1, 10))
    return SVG.format('<rect id="g0"/>' + "".join(groups))


PAST_A_LIMIT = {
    "bytes in a problem": lambda: {"p.yaml": "# " + "x" * 1_100_000},
    "nesting in a file": lambda: {"p.yaml": "givens: " + "[" * 50_000},
    "aliases expanded": lambda: {
        "p.yaml": "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12))
    },
    "characters in an expression": lambda: {"p.yaml": PROBLEM.replace("= a", "= a" + "+a" * 2000)},
    "nesting in an expression": lambda: {"p.yaml": PROBLEM.replace("= a", "= " + "(" * 500 + "a" + ")" * 500)},
    "typed exponent": lambda: {"p.yaml": PROBLEM.replace("= a", "= 9^99999999")},
    "equations in a problem": lambda: {"p.yaml": PROBLEM.replace("b = a", "b = a, " * 400)},
    "rows in a table": lambda: {"p.yaml": LAB.replace("FILE", "d.csv"), "d.csv": "x\n" + "1\n" * 200_000},
    "once unpacked": lambda: {"p.yaml": LAB.replace("FILE", "d.xlsx"), "d.xlsx": swollen_workbook()},
    "pixels": lambda: {"p.yaml": with_image("i.png"), "i.png": png(12_000, 12_000)},
    "elements in an SVG": lambda: {"p.yaml": with_image("i.svg"), "i.svg": nested_uses()},
}


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_past_a_limit_the_file_is_refused_under_caps_on_memory_and_time(limit, write, tmp_path):
    for name, content in PAST_A_LIMIT[limit]().items():
        write(content, name)
    done = run_apart("build", "p.yaml", "-f", "html", cwd=tmp_path, preexec_fn=capped)
    assert done.returncode == 1 and re.search(f"Past the limit of [0-9,]+ .*{limit}", done.stderr), done.stderr


def test_too_many_variants_and_a_tower_of_powers(write, tmp_path):
    write(PROBLEM.replace("= a", "= a*9^9^9^9") + "vary: {a: [1, 2]}", "p.yaml")
    for arguments, words in ((["variants", "-n", "9999999999"], "limit"), (["solve"], "too large")):
        done = run_apart(*arguments, "p.yaml", cwd=tmp_path, preexec_fn=capped)
        assert done.returncode == 1 and words in done.stderr, done.stderr


@pytest.mark.parametrize("name", ["../secret.png", "link.png", "absolute"])
@pytest.mark.parametrize("kind", ["image", "data"])
def test_nothing_is_read_from_outside_the_folder(name, kind, write, cli):
    secret = write(png(2, 2), "secret.png")
    name = str(secret) if name == "absolute" else name
    problem = write(with_image(name) if kind == "image" else LAB.replace("FILE", name), "project/p.yaml")
    (problem.parent / "link.png").symlink_to(secret)
    run = cli("build", problem, "-f", "html")
    assert run.status == 1 and "outside the project's folder" in run.err


@pytest.mark.parametrize(
    "content",
    [
        "<script>alert(1)</script>",
        '<rect onload="alert(1)"/>',
        '<image xlink:href="http://localhost/alert.png"/>',
        '<image href="alert.png"/>',
        '<a href="javascript:alert(1)"><rect/></a>',
        "<style>@import url(alert.css);</style>",
        '<rect style="fill: url(http://localhost/alert)"/>',
        "<foreignObject><p>alert</p></foreignObject>",
    ],
)
def test_an_svg_brings_no_script_or_outside_reference(content, write, cli, tmp_path):
    write(SVG.format(content), "i.svg")
    run = cli("build", write(with_image("i.svg")), "-f", "html")
    if run.status:
        assert "i.svg" in run.err and not (tmp_path / "output").exists()
    else:
        (embedded,) = re.findall(r"image/svg\+xml;base64,([^\"]+)", (tmp_path / "output/problem.html").read_text())
        assert b"alert" not in base64.b64decode(embedded)


def test_ordinary_images_reach_every_format(write, cli, tmp_path):
    write(png(40, 30), "a.png")
    write(SVG.format('<rect width="5" height="5"/>'), "figures/b.svg")
    Image.new("RGB", (40, 30)).save(tmp_path / "c.jpg")
    run = cli("build", write(with_image("a.png', 'figures/b.svg', 'c.jpg")), "-f", "html,pdf,docx,tex")
    assert run.status == 0 and (tmp_path / "output/problem.html").read_text().count("<img") == 3
    assert (tmp_path / "output/problem.tex").read_text().count("includegraphics[") == 3
