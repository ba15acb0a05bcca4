"""Making, renaming and deleting a class."""

import pytest

from tests.in_process import browser_of
from workstation.accounts.models import Class


def test_a_class_is_made_with_its_name_on_one_line(trainers_browser, trainer):
    response = trainers_browser.post("/trainer/classes/", {"name": "  Evening \n class "})
    made = trainer.classes.get()
    assert (made.name, response.url) == ("Evening class", f"/trainer/classes/{made.pk}/")


@pytest.mark.parametrize("name", ["", " ", "x" * 81, "a\x00b"])
def test_a_bad_name_is_refused_in_the_trainers_language(trainer, name):
    response = browser_of(trainer, "tr").post("/trainer/classes/", {"name": name})
    assert response.status_code == 400
    assert "en fazla 80 karakter" in response.text
    assert not Class.objects.exists()
