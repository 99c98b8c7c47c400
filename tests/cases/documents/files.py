"""Small real files."""

import zipfile
from io import BytesIO

import pikepdf

WORD = '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">{}</w:document>'


def pdf(*pages, **passwords):
    document, out = pikepdf.new(), BytesIO()
    font = pikepdf.Dictionary(Type=pikepdf.Name.Font, Subtype=pikepdf.Name.Type1, BaseFont=pikepdf.Name.Helvetica)
    for text in pages:
        page = document.add_blank_page()
        page.Resources = pikepdf.Dictionary(Font=pikepdf.Dictionary(F=font))
        page.Contents = document.make_stream(b"BT /F 12 Tf 72 720 Td %s Tj ET" % pikepdf.String(text).unparse())
    document.save(out, encryption=pikepdf.Encryption(**passwords) if passwords else None)
    return out.getvalue()


def docx(*paragraphs, prologue=""):
    """A bar in a paragraph begins a new run, as a change of format does."""
    runs = ("".join(f"<w:r><w:t>{run}</w:t></w:r>" for run in paragraph.split("|")) for paragraph in paragraphs)
    out = BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", prologue + WORD.format("".join(f"<w:p>{p}</w:p>" for p in runs)))
    return out.getvalue()
