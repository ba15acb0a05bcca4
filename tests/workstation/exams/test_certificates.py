from importlib import import_module

import pytest
from django.apps import apps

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
    assert "Score 100.0% Rule edition VIOP rules of 2023" in words(page.text)
    assert "noindex" in page.headers["X-Robots-Tag"]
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


def test_only_issuing_again_undoes_a_trainers_revocation(trainers_browser, place, ayse, take, override, release):
    attempt, address = take(ayse, right=3), f"{place}certificates/"
    release()
    (first,) = issued()
    trainers_browser.post(address, {"do": "revoke", "certificate": first.pk, "reason": "Impostor"})
    for score in (0, 100, 0):
        override(attempt, 1, score)
        assert validity() == [False]
    take(ayse)
    release()
    assert validity() == [False]
    trainers_browser.post(address, {"do": "issue", "certificate": first.pk})
    assert validity() == [False, True]
    trainers_browser.post(address, {"do": "revoke", "certificate": issued()[1].pk, "reason": "Impostor"})
    trainers_browser.post(address, {"do": "issue", "certificate": first.pk})  # from a page that was left open
    assert validity() == [False, False]


def test_an_override_after_release_is_told_to_the_trainer_and_the_candidate(ayse, take, override, release):
    attempt, hers = take(ayse), browser_of(ayse)
    release()
    pages = (f"/exams/attempts/{attempt.pk}/result/", f"/certificates/{issued()[0].token}/print/")
    assert not any("is now" in hers.get(page).text for page in pages)
    assert "shows 100.0%, but the score is now 75.0%" in override(attempt, 1, 0).text
    assert all("shows 100.0%, but the score is now 75.0%" in hers.get(page).text for page in pages)
    assert "changed after the release" in hers.get("/exams/").text
    assert "75.0" not in public_page(issued()[0], "print/").text


@pytest.mark.parametrize("title", ["VIOP workstation exam", "VİOP işlem terminali sınavı"])
def test_a_certificate_is_in_its_readers_language(ayse, take, release, title):
    take(ayse)
    release()
    Certificate.objects.update(title=title, date="2026-12-04", edition="viop-2023, equity-2015")
    expected = {
        "en": ("VIOP workstation exam", "4 December 2026", "VIOP rules of 2023, Equity market rules of 2015"),
        "tr": ("VİOP işlem terminali sınavı", "4 Aralık 2026", "2023 VİOP kuralları, 2015 pay piyasası kuralları"),
    }
    address = f"/certificates/{issued()[0].token}/"
    for code, texts in expected.items():
        for page in (browser_of(language=code).get(address), browser_of().get(f"{address}print/?in={code}")):
            assert [text for text in texts if text not in page.text] == []


def test_the_upgrade_finds_which_certificates_a_trainer_revoked(
    trainers_browser, place, ayse, can, take, override, release
):
    hers, _ = take(ayse, right=3), take(can)
    release()
    override(hers, 1, 0)
    his = Certificate.objects.filter(attempt__person=can).order_by("pk")
    trainers_browser.post(f"{place}certificates/", {"do": "issue", "certificate": his.last().pk})
    trainers_browser.post(f"{place}certificates/", {"do": "revoke", "certificate": his.last().pk, "reason": "Impostor"})
    Certificate.objects.update(revoked_by_trainer=False)
    import_module("workstation.exams.migrations.0002_versions_and_exact_marks").find_trainers_revocations(apps, None)
    assert validity() == [False] * 3 and Certificate.objects.get(revoked_by_trainer=True) == his.last()
