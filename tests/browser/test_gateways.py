"""A trainer issues a credential and watches its messages, and a student makes a token."""

from playwright.sync_api import expect

from tests.browser.steps import follow, rows
from tests.browser.test_accessibility import faults
from tests.workstation.gateways.wire import Fix


def test_a_trainer_issues_a_credential_and_watches_its_order_arrive(desk, server, errors):
    with desk.context.expect_page() as opened:
        desk.get_by_role("link", name="Gateways").click()
    page = opened.value
    page.fill("[name=member]", "no way!")
    follow(page.get_by_role("button", name="Issue a credential"))
    expect(page.get_by_role("alert")).to_contain_text("one to five letters")
    assert "400" in errors.pop()
    page.fill("[name=member]", "ven")
    follow(page.get_by_role("button", name="Issue a credential"))
    _, name, password, _, accounts = page.locator("#credentials tbody td").all_inner_texts()[:5]
    assert faults(page) == []
    follow(page.get_by_role("link", name="Messages"))
    with Fix(server.ports["fix"], name, password, accounts[:4], "BIVEN") as fix:
        fix.ask("D", fix.order("first", 1, 5, 13900, symbol="F_XU0301226"))
        expect(page.locator("#message-log li").first).to_contain_text("ExecutionReport")
        expect(rows(desk, "seats")).to_contain_text("accepted")
    assert faults(page) == []

    page.context.clear_cookies()
    with page.expect_response("**/sign-in/**"):
        pass
    with page.expect_response("**/sign-in/**"):  # by now the first has been dealt with
        pass
    expect(page.locator("#message-log")).to_contain_text("ExecutionReport")


def test_a_student_makes_a_token_that_opens_their_room(practise):
    page = practise(language="tr")
    page.goto("/")
    page.get_by_role("link", name="JSON API").click()
    page.click("[name=for]")
    rooms = page.request.get("/api/v1/rooms", headers={"Authorization": f"Bearer {page.inner_text('#token')}"})
    assert len(rooms.json()) == 1
    assert faults(page) == []
