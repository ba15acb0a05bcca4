import pytest

from tests.in_process import browser_of
from tools.clients import words
from workstation.exams.models import Certificate


def issued():
    return list(Certificate.objects.order_by("pk"))


def validity():
    return [each.revoked is None for each in issued()]


def public_page(certificate, ending=""):
    return browser_of().get(f"/certificates/{certificate.token}/{ending}", follow=True)


@pytest.fixture
def release(trainers_browser, place):
    return lambda: trainers_browser.post(f"{place}results/")


def test_release_certifies_each_passing_person_once(trainers_browser, klass, ayse, can, take, release):
    take(ayse, right=3)
    best = take(ayse)
    take(can, right=2)
    assert issued() == []
    for _ in range(2):
        release()
    (certificate,) = issued()
    assert certificate.attempt == best
    page, address = public_page(certificate), f"/certificates/{certificate.token}/"
    assert "is valid Awarded to Ayşe Kaya Exam Final Organisation Işık Akademi" in words(page.text)
    assert "Score 100.0% Rule edition viop-2023" in words(page.text) and "noindex" in page.headers["X-Robots-Tag"]
    assert f"{address}print/" in browser_of(ayse).get(f"/exams/attempts/{best.pk}/result/").text
    assert browser_of().get(f"{address[:-2]}/").status_code == 404
    printed = trainers_browser.get(f"/trainer/classes/{klass.pk}/certificates/?in=tr", HTTP_HOST="127.0.0.1").text
    assert printed.count('class="qr"') == 1 and f"http://127.0.0.1{address}" in printed
    assert "Başarı sertifikası" in printed and "%100,0" in printed and "only on this computer" in printed


def test_a_certificate_follows_overrides_across_the_pass_mark(trainers_browser, place, ayse, take, override, release):
    attempt = take(ayse)
    release()
    override(attempt, 1, 0)
    assert validity() == [True]
    (first,) = issued()
    for page in (f"{place}certificates/", f"{place}certificates/print/", f"/certificates/{first.token}/print/"):
        assert "Out of date" in trainers_browser.get(page).text
    assert "Out of date" not in public_page(first, "print/").text
    override(attempt, 2, 0)
    assert "has been revoked" in public_page(first).text
    override(attempt, 2, 80)
    assert validity() == [False, True]
    assert "70.0%" in public_page(issued()[1]).text


def test_an_override_before_release_issues_nothing(ayse, take, override):
    attempt = take(ayse, right=2)
    override(attempt, 4, 100)
    assert (attempt.score, attempt.passed, issued()) == (75, True, [])


def test_a_revoked_certificate_stays_revoked_and_hides_why(trainers_browser, place, ayse, take, override, release):
    attempt = take(ayse)
    release()
    (certificate,) = issued()
    address, revoking = f"{place}certificates/", {"do": "revoke", "certificate": certificate.pk}
    assert trainers_browser.post(address, revoking | {"reason": ""}).status_code == 400
    assert validity() == [True]
    assert "Impostor" in trainers_browser.post(address, revoking | {"reason": "Impostor"}, follow=True).text
    release()
    override(attempt, 1, 90)
    assert (issued(), validity()) == ([certificate], [False])
    page = public_page(certificate, "print/").text
    assert "has been revoked" in page and "Impostor" not in page
    assert "no valid certificate" in trainers_browser.get(f"{address}print/").text


def test_a_certificate_is_issued_again_after_a_name_is_corrected(trainers_browser, exam, place, ayse, take, release):
    take(ayse)
    release()
    (old,) = issued()
    ayse.name = "Ayşe Kayaoğlu"
    ayse.save()
    assert "Kayaoğlu" not in public_page(old).text
    for _ in range(2):
        trainers_browser.post(f"{place}certificates/", {"do": "issue", "certificate": old.pk})
    assert validity() == [False, True]
    assert "is valid Awarded to Ayşe Kayaoğlu" in words(public_page(issued()[1]).text)
    exam.organisation = ""
    exam.save()
    refused = trainers_browser.post(f"{place}certificates/", {"do": "issue", "certificate": issued()[1].pk})
    assert "names your organisation" in refused.text and validity() == [False, True]
