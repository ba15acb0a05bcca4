"""The projector's page."""

from django.contrib.auth.models import User

from tests.in_process import browser_of, seat_in
from tools.clients import words


def test_a_rooms_projector_is_only_for_its_trainer(trainers_browser, class_room):
    address = f"/rooms/{class_room.pk}/projector/"

    assert class_room.written_code in trainers_browser.get(address).text
    assert browser_of(User.objects.create_user("other")).get(address).status_code == 404
    assert browser_of(seat_in(class_room, "Burak").person).get(address).url.startswith("/trainer/sign-in/")


def test_a_demo_that_no_phone_can_reach_says_how_to_start_it_for_them(site, client):
    page = client.get(client.post("/demo/").url, headers={"Host": "127.0.0.1"}).text

    assert "viop demo --host 0.0.0.0" in words(page)
    assert 'class="qr"' not in page
