"""Issuing and revoking credentials, and reading a credential's messages."""

import pytest

from tests.workstation.gateways.conftest import EQUITIES
from workstation.gateways import credentials
from workstation.gateways.models import Credential
from workstation.rooms import setup


def test_a_credential_is_issued_with_its_choices_and_revoked(trainer, trainers_browser):
    page = f"/rooms/{setup.open_class_room(trainer, '', EQUITIES).pk}/gateways/"
    trainers_browser.post(page, {"do": "issue", "role": "ouch", "member": "şbc", "partition": "2", "inactivates": "on"})
    issued = Credential.objects.get()
    assert (issued.seat.role, issued.seat.member, issued.seat.partition) == ("ouch", "SBC", 2)
    assert issued.seat.inactivates

    trainers_browser.post(page, {"do": "revoke", "name": issued.name})
    assert Credential.objects.get().seat.removed


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({"member": "no way"}, "one to five letters"),
        ({"role": "x"}, "from the lists"),
        ({"partition": "1"}, "from the lists"),
    ],
)
def test_a_faulty_credential_is_refused_and_the_member_is_kept(trainers_browser, class_room, fields, refusal):
    sent = {"do": "issue", "role": "fix", "member": "VEN"} | fields
    page = trainers_browser.post(f"/rooms/{class_room.pk}/gateways/", sent)

    assert page.status_code == 400
    assert refusal in page.text
    assert f'value="{sent["member"]}"' in page.text
    assert not Credential.objects.exists()


def test_only_the_newest_page_of_messages_is_polled(trainers_browser, class_room):
    credential = credentials.issue(class_room, "fix", "AAA", None, inactivates=False)
    messages = credential.sessions.create(service="fix").messages
    last = [messages.create(direction="note", raw=text) for text in (b"The early one", b"The late one")][-1]
    address = f"/rooms/{class_room.pk}/gateways/{credential.pk}/"
    newest, older = (trainers_browser.get(address, query).text for query in ({}, {"before": last.pk}))

    assert [text in newest for text in ("The early one", "The late one", "hx-get")] == [True, True, True]
    assert [text in older for text in ("The early one", "The late one", "hx-get")] == [True, False, False]
