import pytest

from tools.clients import words
from tools.exams import sql


@pytest.fixture
def issued(server, exam):
    """The exam's certificates in the order of issue, as (id, address, whether it is valid)."""
    query = """SELECT c.id, '/certificates/' || token || '/', revoked IS NULL FROM exams_certificate c
        JOIN exams_attempt a ON a.id = attempt_id WHERE exam_id = ? ORDER BY c.id"""
    return lambda: sql(server, query, exam)


def test_release_certifies_each_passing_person_once(owner, outsider, klass, place, ayse, can, take, issued):
    take(ayse, right=3)
    best = take(ayse)
    take(can, right=2)
    assert issued() == []
    for _ in range(2):
        owner.submit(f"{place}results/")
    ((_, address, _),) = issued()
    page = outsider.get(address)
    assert "is valid Awarded to Ayşe Kaya Exam Final Organisation Işık Akademi" in words(page.text)
    assert "Score 100.0% Rule edition viop-2023" in words(page.text) and "noindex" in page.headers["X-Robots-Tag"]
    assert f"{address}print/" in ayse.get(f"/exams/attempts/{best}/result/").text
    assert outsider.get(f"{address[:-2]}/").status_code == 404
    sheets = owner.get(f"/trainer/classes/{klass}/certificates/?in=tr").text
    assert sheets.count('class="qr"') == 1 and owner.url + address in sheets
    assert "Başarı sertifikası" in sheets and "%100,0" in sheets and "only on this computer" in sheets


def test_a_certificate_follows_overrides_across_the_pass_mark(owner, outsider, place, ayse, take, override, issued):
    attempt = take(ayse)
    owner.submit(f"{place}results/")
    override(attempt, 1, 0)
    assert [valid for *_, valid in issued()] == [True]
    one = f"{issued()[0][1]}print/"
    for page in (f"{place}certificates/", f"{place}certificates/print/", one):
        assert "Out of date" in owner.get(page).text
    assert "Out of date" not in outsider.get(one).text
    override(attempt, 2, 0)
    assert "has been revoked" in outsider.get(issued()[0][1]).text
    override(attempt, 2, 80)
    assert [valid for *_, valid in issued()] == [False, True]
    assert "70.0%" in outsider.get(issued()[1][1]).text


def test_an_override_before_release_issues_nothing(ayse, take, override, issued):
    assert "Score 75.0%" in words(override(take(ayse, right=2), 4, 100).text)
    assert issued() == []


def test_a_revoked_certificate_stays_revoked_and_hides_why(owner, outsider, place, ayse, take, override, issued):
    attempt = take(ayse)
    owner.submit(f"{place}results/")
    ((id, address, _),) = issued()
    assert owner.submit(f"{place}certificates/", do="revoke", certificate=str(id), reason="").status_code == 400
    assert "Impostor" in owner.submit(f"{place}certificates/", do="revoke", certificate=str(id), reason="Impostor").text
    owner.submit(f"{place}results/")
    override(attempt, 1, 90)
    assert issued() == [(id, address, False)]
    page = outsider.get(f"{address}print/").text
    assert "has been revoked" in page and "Impostor" not in page
    assert "no valid certificate" in owner.get(f"{place}certificates/print/").text


def test_a_certificate_is_issued_again_after_a_name_is_corrected(server, owner, outsider, place, ayse, take, issued):
    attempt = take(ayse)
    owner.submit(f"{place}results/")
    ((id, old, _),) = issued()
    person = "(SELECT person_id FROM exams_attempt WHERE id = ?)"
    sql(server, f"UPDATE rooms_person SET name = 'Ayşe Kayaoğlu' WHERE id = {person}", attempt)
    assert "Kayaoğlu" not in outsider.get(old).text
    for _ in range(2):
        owner.submit(f"{place}certificates/", do="issue", certificate=str(id))
    assert [valid for *_, valid in issued()] == [False, True]
    assert "is valid Awarded to Ayşe Kayaoğlu" in words(outsider.get(issued()[1][1]).text)
