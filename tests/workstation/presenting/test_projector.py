"""The projector shows the class's own view of the market."""

from tests.workstation.steps import STOCK, catch_up, enter, order, skip_to


def test_depth_in_collection_shows_only_when_revealed_and_is_marked(connect, owner, room, desk, broker, rival):
    projector = connect(owner, f"{room.seat}projector/")
    enter(broker, "buy", 10, 13900)
    enter(rival, "sell", 4, 13900)
    enter(rival, "sell", 731, 14567)
    projector.look(explainer=True, by_order=True)
    catch_up(desk, projector)
    projector.wait(lambda: projector.text("price") == "Equilibrium price 13,900 −0.01% 4 contracts")
    assert (projector.text("joined"), projector.text("working")) == ("2 joined", "")
    for secret in ("14,567", "14567", ">731", "Rüzgar", "Burak"):
        assert secret not in "".join(projector.received)
    desk.do("reveal", shown=True)
    projector.wait(lambda: "14,567" in projector.text("depth"))
    assert "Teaching aid" in projector.text("depth")


def test_it_follows_the_opening_into_the_normal_session(connect, owner, room, desk, broker):
    for price in range(13890, 13901):
        enter(broker, "buy", 10, price)
    enter(broker, "sell", 4, 13900)
    projector = connect(owner, f"{room.seat}projector/")
    projector.do("skip")
    projector.wait(lambda: projector.facts["layout"] == "uncross")
    assert "only at 13,900" in projector.text("working")
    skip_to(desk, "continuous")
    projector.wait(lambda: projector.facts["layout"] == "trading")
    assert projector.panels["depth"].count("data-level") == 5
    assert "4 13,900" in projector.text("tape")
    projector.look(contract=STOCK)
    projector.wait(lambda: projector.text("price") == "Base price 8.20 The auction found no price.")


def test_it_is_only_for_the_rooms_trainer_and_takes_no_orders(connect, owner, other_trainer, room, broker):
    address = f"{room.seat}projector/"
    assert [connect(visitor, address).closed for visitor in (other_trainer, broker.visitor)] == [4403, 4403]
    assert not connect(owner, address).ask("enter", **order("buy", 1, 13900)).ok


def test_an_equity_auction_shows_its_surplus(connect, owner):
    room = owner.make_room(
        source="""
        format = 1
        market = "equity"
        date = 2026-12-21
        start = 09:17:00
        contracts = [{ code = "GARAN.E", base_price = 133.80 }]
        users = [{ name = "a", member = "AAA", accounts = ["1"] }, { name = "b", member = "BBB", accounts = ["2"] }]
        steps = [
          { at = 09:16:00, do = "enter", ref = "B", user = "a", side = "buy", quantity = 10, price = 133.80 },
          { do = "enter", ref = "S", user = "b", side = "sell", quantity = 4, price = 133.80 },
        ]
        """
    )
    assert connect(owner, f"{room.seat}projector/").text("price").endswith("4 lots surplus 6 Buy")
