"""Runs the Python sessions of the README and the manual, and compares what they print."""

import doctest
import re
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
PAGES = {
    path.relative_to(CHECKOUT).as_posix(): path.read_text(encoding="utf-8")
    for path in [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/**/*.md"))]
}


@pytest.mark.parametrize("page", [page for page, text in PAGES.items() if "```pycon" in text])
def test_the_examples_print_what_the_page_shows(page, monkeypatch):
    monkeypatch.delenv("SAMW_OPTS")
    session = "\n".join(re.findall(r"```pycon\n(.*?)```", PAGES[page], re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(session, {}, page, None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    failed, tried = runner.run(examples)
    assert tried > 0 and failed == 0


def test_every_example_of_the_package_is_a_session():
    assert "```pycon" in PAGES["docs/python.md"]
    for text in PAGES.values():
        assert not any("samw." in code for code in re.findall(r"(?s)```python\n(.*?)```", text))
