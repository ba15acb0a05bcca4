"""The builder's page."""

from tools.clients import words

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


def test_a_row_keeps_its_name_when_an_earlier_one_is_removed_and_a_new_one_comes_last(trainers_browser):
    rows = FORM | {"news-0-text": "First", "news-1-text": "Middle", "news-2-text": "Third"}
    form = trainers_browser.post(NEW, rows | {"remove": "news-1"}).text
    assert "Middle" not in form and 'name="news-2-text" id="news-2-text" value="Third"' in form
    del rows["news-1-text"]
    assert 'id="news-3" aria-label="News 3"' in trainers_browser.post(NEW, rows | {"add": "news"}).text


def test_no_row_is_added_beyond_the_most_that_a_section_takes(trainers_browser):
    page = trainers_browser.post(NEW, FORM | {f"news-{n}-at": "" for n in range(60)} | {"add": "news"}).text
    assert 'id="news-59"' in page and 'id="news-60"' not in page and "Add news" not in page


def test_an_address_chooses_the_market_and_saves_nothing(trainer, trainers_browser):
    assert "Securities" in words(trainers_browser.get(NEW, FORM | {"market": "equity", "do": "save_anyway"}).text)
    assert not trainer.scenarios.exists()
