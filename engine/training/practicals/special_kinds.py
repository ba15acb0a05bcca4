"""Practical tasks on stops, trade reports, global accounts and error trades. They keep to the ways of `kinds.py`."""

from engine.training.practicals.builder import OUTSIDERS, STUDENT, TaskBuilder


def stop_order(s: TaskBuilder) -> None:
    s.fill_book()
    quantity, ticks = s.lots(), s.lots(15, 40)
    stop, price = s.trigger(ticks), s.price(ticks + s.lots(2, 6))
    s.figures |= {
        "quantity": quantity,
        "price": price,
        "trigger": stop["price"],
        "when": "≥" if s.side == "buy" else "≤",
    }
    goal = s.terms(price=price, stop=stop, validity="day", status="untriggered", open=quantity)
    s.ask([goal], [s.entry(quantity, price, stop=stop)])


def move_trigger(s: TaskBuilder) -> None:
    s.fill_book()
    quantity, ticks = s.lots(), s.lots(30, 40)
    stop, price = s.trigger(ticks - s.lots(5, 15)), s.price(ticks + 4)
    number = s.place(STUDENT, s.side, quantity, ticks + 4, ref="client", account=s.account, stop=s.trigger(ticks))
    s.figures |= {"number": number, "quantity": quantity, "price": price, "trigger": stop["price"]}
    goal = s.terms(price=price, stop=stop, validity="day", status="untriggered", open=quantity)
    s.ask([goal], [{"do": "amend", "ref": "client", "stop": stop}], may_replace=["client"])


def report_trade(s: TaskBuilder) -> None:
    s.fill_book()
    quantity, price, firm = 10 * s.lots(76, 149), s.price(s.lots(-2, 2)), OUTSIDERS[s.opposite]
    s.figures |= {"quantity": quantity, "price": price, "firm": firm}
    goal = s.terms(price=price, counterparty=firm, status="unmatched", open=quantity)
    s.ask([goal], [s.entry(quantity, price, counterparty=firm) | {"do": "report_trade"}])


def close_global(s: TaskBuilder) -> None:
    s.fill_book()
    s.global_accounts.append(s.account)
    quantity, price = s.lots(), s.price(-s.lots(1, 8))
    s.figures |= {"quantity": quantity, "price": price}
    goal = s.terms(price=price, validity="day", position="close", open=quantity, traded=0)
    s.ask([goal], [s.entry(quantity, price, position="close")])


def apply_for_error(s: TaskBuilder) -> None:
    """Three of the candidate's orders have traded, and one of them about 7 % from the market."""
    far = int(s.price(0) * 7 / 5) + s.lots(0, 9)
    distances = s.chance.sample([far, s.lots(20, 60), s.lots(61, 99)], 3)
    for ticks in distances:
        s.outside(s.side, s.outside(s.opposite, 1, 0), 0)
        quantity = s.outside(s.opposite, s.lots(), ticks)
        keys = {"ref": "error"} if ticks == far else {}
        number = s.place(STUDENT, s.side, quantity, ticks, account=s.account, **keys)
        if ticks == far:
            s.figures |= {"number": number, "quantity": quantity, "price": s.price(far), "reference": s.price(0)}
    s.ask([], [{"do": "apply_to_cancel", "ref": "error"}], applied="error")
