"""The choice of language."""

import pytest


@pytest.mark.parametrize(
    "address", ["//elsewhere.test/", "/\\elsewhere.test", "http://elsewhere.test/", "/" + "ş" * 1000], ids=range(4)
)
def test_the_choice_of_language_is_kept_and_leads_only_to_our_own_pages(site, client, address):
    assert client.get("/language/", {"to": "tr", "next": address}).url == "/"
    assert '<html lang="tr">' in client.get("/").text
    assert client.get("/language/", {"to": "en", "next": "/rules/?edition=x"}).url == "/rules/?edition=x"
