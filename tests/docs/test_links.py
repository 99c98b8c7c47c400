"""Every link between the pages leads somewhere, and the README leads to every page."""

import re

import pytest

from tests.docs.manual import PAGES, ROOT, SPAN, prose, spans

LINK = re.compile(r'\]\(([^)\s]+)\)|<(?:img src|a href)="([^"]+)"')
SOURCE = re.compile(r"(?:benchmarks|cases|config|deploy|disciplinary|reviews|templates|tests)/[\w./-]*")


def anchors(text):
    """As GitHub names headings."""
    found = set()
    for heading in re.findall(r"^#+ (.*)", prose(text), re.MULTILINE):
        name = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        found.add(next(free for free in (name, *(f"{name}-{n}" for n in range(1, 99))) if free not in found))
    return found


def links(text):
    found = (markdown or html for markdown, html in LINK.findall(SPAN.sub("code", prose(text))))
    return [link for link in found if "://" not in link]


def broken(page, text):
    def resolves(link):
        name, _, anchor = link.partition("#")
        target = (ROOT / page).parent / name if name else ROOT / page
        return target.exists() and (not anchor or anchor in anchors(target.read_text(encoding="utf-8")))

    return [link for link in links(text) if not resolves(link)]


@pytest.mark.parametrize("page", PAGES)
def test_every_link_and_anchor_resolves(page):
    assert broken(page, PAGES[page]) == []


@pytest.mark.parametrize("page", PAGES)
def test_every_source_file_that_is_named_exists(page):
    named = [word for span in spans(PAGES[page]) for word in span.split() if SOURCE.fullmatch(word)]
    assert [path for path in named if not (ROOT / path).exists() and not (ROOT / "cases" / path).exists()] == []


def test_the_table_of_the_readme_has_every_page():
    assert set(links(PAGES["README.md"].partition("\n## Docs\n")[2])) == set(PAGES) - {"README.md"}


def test_a_missing_page_heading_or_image_is_found():
    text = '[a](api.md#tokens) [b](api.md#token) [c](#tokens) [`d`](gone.md) <img src="gone.png"> [e](#counting)'
    assert broken("docs/time.md", text) == ["api.md#token", "#tokens", "gone.md", "gone.png"]
