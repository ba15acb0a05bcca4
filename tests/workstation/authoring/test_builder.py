"""The builder's page."""

NEW = "/trainer/scenarios/new/"
FORM = {
    "title": "Typed <title>",
    "date": "2026-12-21",
    "start": "09:18",
    "activity": "100",
    "volatility": "100",
    "contracts-0-product": "GARAN",
    "contracts-0-price": "8,20",
    "book_at": "09:20",
}


def test_the_builder_keeps_what_was_typed_and_saves_a_refused_order_only_when_told_to(trainer, trainers_browser):
    page = trainers_browser.post(NEW, FORM | {"do": "save", "book": "buy ten 8.20"})
    assert page.status_code == 400
    assert all(text in page.text for text in ("Line 1", "buy ten 8.20</textarea>", "Typed &lt;title&gt;", '"8,20"'))
    assert "Refused" in trainers_browser.post(NEW, FORM | {"do": "save", "book": "buy 10 99"}).text
    assert not trainer.scenarios.exists()
    page = trainers_browser.post(NEW, FORM | {"do": "save_anyway", "book": "buy 10 99"}, follow=True)
    assert "Typed" in page.text and "The scenario is saved." in page.text
    assert trainer.scenarios.get().title["en"] == "Typed <title>"
