"""Classes and their students on a running server, made as a trainer's browser makes them.

klass = make_class(trainer, "Autumn")
codes = add_students(trainer, klass, ["Ayşe Kaya", "Can Er"])
student = sign_in(server.url, codes["Ayşe Kaya"])
"""

import html
import re
from collections.abc import Iterable

from tools.clients import Visitor, _arrive


def make_class(trainer: Visitor, name: str) -> int:
    return int(_arrive(trainer.submit("/trainer/classes/", name=name), r"/trainer/classes/(\d+)/")[1])


def add_students(trainer: Visitor, klass: int, names: Iterable[str]) -> dict[str, str]:
    """Puts them on the roster, and gives each one's personal code."""
    names = list(names)
    place = f"/trainer/classes/{klass}/"
    quoted = ['"{}"'.format(name.replace('"', '""')) for name in ("Name", *names)]
    _arrive(trainer.submit(f"{place}students/", names="\n".join(quoted)), place)
    codes = personal_codes(trainer, klass)
    return {name: codes[name] for name in names}


def personal_codes(trainer: Visitor, klass: int) -> dict[str, str]:
    """By name, as the seat cards show them."""
    cards = trainer.get(f"/trainer/classes/{klass}/cards/").text
    found = re.findall(r'class="seat-card".*?<h2>(.*?)</h2>.*?<strong class="code">(.*?)<', cards, re.DOTALL)
    return {html.unescape(name): code for name, code in found}


def class_code(trainer: Visitor, klass: int) -> str:
    """The code with which people add themselves."""
    return str(re.findall(r'id="class-code"[^>]*>([^<]+)', trainer.get(f"/trainer/classes/{klass}/").text)[0])


def sign_in(url: str, code: str, language: str = "en") -> Visitor:
    """A new browser, signed in with a personal code."""
    student = Visitor(url, language)
    _arrive(student.submit("/join/", code=code), "/")
    return student
