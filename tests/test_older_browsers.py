"""The styles and scripts keep to what Chrome 109 and Safari 16.0 have. The browser tests run newer ones."""

import re
from pathlib import Path

import pytest
from django.contrib.staticfiles import finders

ROOT = Path(__file__).parents[1]

# Newer things that only polish, such as `text-wrap` and `scrollbar-width`, are ignored there and may be used.
NEWER_CSS = r"""
    \b(light-dark|color-mix|color|(ok)?l(ab|ch)|round|mod|rem|abs|sign|pow|sqrt|sin|cos|linear|anchor|calc-size|if)\(
  | \(from\s | \bsubgrid\b | \d(r?lh|cap|rex|rch)\b | & | \{[^{}]*;[^{}]*\{ | :nth-[a-z-]+\([^)]*\ of\s
  | @(scope|starting-style|property|view-transition|position-try) | @media[^{]*[<>] | @container[^{]*style\(
  | :(user-(in)?valid|popover-open|open|dir|state|fullscreen)\b | ::details-content
  | \b(field-sizing|anchor-name|position-anchor|position-area|content-visibility|interpolate-size|white-space-collapse):
  | (?<!-webkit-)\b(backdrop-filter|mask|line-clamp):
  | (?<!-webkit-user-select:\ all;\ )(?<!-webkit-user-select:\ none;\ )(?<!-)user-select:
"""
NEWER_SCRIPT = r"""
    \.(toSorted|toReversed|toSpliced|with|groupBy|fromAsync|withResolvers|isWellFormed|toWellFormed|toBase64)\(
  | \.(union|intersection|difference|symmetricDifference|isSubsetOf|isSupersetOf|isDisjointFrom)\(
  | \.(keys|values|entries)\(\)\.(map|filter|find|some|every|reduce|flatMap|forEach|take|drop|toArray)\(
  | \.(checkVisibility|(show|hide|toggle)Popover|setHTMLUnsafe|parseHTMLUnsafe|getHTML|requestClose)\(
  | \b(AbortSignal\.any|URL\.(canParse|parse)|Promise\.try|RegExp\.escape|Response\.json|requestIdleCallback)\(
  | \b(Iterator|Temporal|cookieStore|scheduler|navigator\.userActivation|import\.meta\.resolve)\b[.(]
  | \b(requestFullscreen|exitFullscreen)\( | new\ FormData\([^(),]+, | \(\?<[=!] | \bstatic\ \{ | \bscrollend\b
"""
NEWER_HTML = (
    r"\spopover(target)?[\s=>] | \s(commandfor|closedby|shadowrootmode)= | <search\b | <details[^>]*\sname= | importmap"
)


def found(pattern, paths):
    assert paths
    texts = {path.name: re.sub(r"/\*.*?\*/", "", path.read_text("utf-8"), flags=re.DOTALL) for path in paths}
    return [(name, use[0]) for name, text in texts.items() for use in re.finditer(pattern, text, re.VERBOSE)]


@pytest.mark.parametrize(
    ("pattern", "files"),
    [(NEWER_CSS, "static/**/*.css"), (NEWER_SCRIPT, "static/**/*.js"), (NEWER_HTML, "templates/**/*.html")],
    ids=["styles", "scripts", "pages"],
)
def test_nothing_newer_is_used(pattern, files):
    assert found(pattern, list(ROOT.glob(files))) == []


def test_htmx_needs_nothing_newer():
    assert found(NEWER_SCRIPT, [Path(finders.find("django_htmx/htmx-4.js"))]) == []
