"""A page as a Word document, with native equations."""

from __future__ import annotations

import io
import json
import re
import zipfile

from reportgen.render.office import Ast, displayed, has_class, pandoc, read_html, rewritten
from reportgen.render.page import Page
from reportgen.render.pictures import converted_picture
from reportgen.render.webfonts import data_address

_PAPER = {"a4": (11906, 16838), "letter": (12240, 15840)}  # in twentieths of a point
_RULE = 'w:val="single" w:sz="8" w:space="0" w:color="17406B"'
_ANSWER_STYLE = (
    '<w:style w:type="paragraph" w:customStyle="1" w:styleId="Answer"><w:name w:val="Answer"/>'
    '<w:basedOn w:val="Compact"/><w:pPr><w:keepLines/><w:pBdr>'
    + "".join(
        f'<w:{side} w:val="single" w:sz="8" w:space="4" w:color="17406B"/>'
        for side in ("top", "left", "bottom", "right")
    )
    + "</w:pBdr></w:pPr></w:style>"
)
_FOOTER = (
    '<w:ftr xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:p><w:pPr><w:jc '
    'w:val="center"/></w:pPr>'
    '<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>'
)
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def word_document(page: Page) -> bytes:
    def place(data: bytes, kind: str) -> tuple[str, float]:
        picture, extension, width = converted_picture(data, kind, "png")
        return data_address(picture, "image/jpeg" if extension == "jpg" else "image/png"), width

    tree = rewritten(read_html(page.body, place), _for_word)
    return _styled(pandoc(json.dumps(tree), "--from=json", "--to=docx"), page.paper)


def _for_word(node: Ast) -> Ast | None:
    if has_class(node, "equation"):
        lines, number = displayed(node)
        rows = [left + rest for left, rest, _ in lines]
        rows[-1] += rf"\qquad\text{{({number})}}" if number else ""
        # LibreOffice takes a line that starts with a sign for an error, so each gets an empty first operand.
        maths = (
            {"t": "Math", "c": [{"t": "DisplayMath"}, row if not index else "\\text{\u200b}" + row]}
            for index, row in enumerate(rows)
        )
        return _in_style("Equation", [{"t": "Para", "c": [each]} for each in maths])
    if has_class(node, "answer"):
        return _in_style("Answer", [{"t": "Para", "c": item[0]["c"]} for item in node["c"][1][0]["c"]])
    return None


def _in_style(name: str, blocks: list[Ast]) -> Ast:
    return {"t": "Div", "c": [["", [], [["custom-style", name]]], blocks]}


def _styled(document: bytes, paper: str) -> bytes:
    """pandoc's plain document, with ruled tables, a boxed answer, the paper size and page numbers."""
    width, height = _PAPER[paper]
    section = (
        f'<w:sectPr><w:footerReference xmlns:r="{_OFFICE}" w:type="default" r:id="pageNumbers"/><w:pgSz '
        f'w:w="{width}" w:h="{height}"/>'
        '<w:pgMar w:top="1240" w:right="1240" w:bottom="1240" w:left="1240" w:header="600" w:footer="600" '
        'w:gutter="0"/></w:sectPr>'
    )
    equation_style = (
        '<w:style w:type="paragraph" w:customStyle="1" w:styleId="Equation"><w:name w:val="Equation"/><w:basedOn '
        'w:val="Compact"/></w:style>'
    )
    edits = {
        "word/styles.xml": [
            (r'<w:style [^>]*w:styleId="(Answer|Equation)".*?</w:style>', ""),
            ("</w:styles>", _ANSWER_STYLE + equation_style + "</w:styles>"),
            (r"<w:rFonts [^>]*Theme[^>]*/>", '<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria" w:cs="Cambria"/>'),
            (r'(<w:rPrDefault>.*?)<w:sz w:val="24"', r'\1<w:sz w:val="22"'),
            (
                r'<w:spacing w:after="180" w:before="180"|<w:spacing w:before="180" w:after="180"',
                '<w:spacing w:before="80" w:after="80"',
            ),
            (
                r'(w:styleId="Table".*?)(<w:tblCellMar>)',
                rf"\1<w:tblBorders><w:top {_RULE}/><w:bottom {_RULE}/></w:tblBorders>\2",
            ),
            (r'(w:styleId="(?:Heading4)".*?<w:rPr>.*?)<w:i ?/>\s*<w:iCs ?/>', r"\1<w:b/>"),
        ],
        "word/document.xml": [(r"<w:sectPr ?/>|<w:sectPr>.*?</w:sectPr>", section)],
        "word/_rels/document.xml.rels": [
            (
                "</Relationships>",
                f'<Relationship Id="pageNumbers" Type="{_OFFICE}/footer" Target="footer1.xml"/></Relationships>',
            )
        ],
        "[Content_Types].xml": [
            (
                "</Types>",
                '<Override PartName="/word/footer1.xml" '
                'ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"/></Types>',
            )
        ],
    }
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(document)) as plain, zipfile.ZipFile(output, "w") as styled:
        for entry in plain.infolist():
            content = plain.read(entry)
            for pattern, replacement in edits.get(entry.filename, ()):
                content = re.sub(pattern, replacement, content.decode(), flags=re.DOTALL).encode()
            styled.writestr(entry, content)
        styled.writestr(zipfile.ZipInfo("word/footer1.xml"), _FOOTER)
    return output.getvalue()
