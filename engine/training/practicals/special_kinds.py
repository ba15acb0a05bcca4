"""Practical tasks on stops, trade reports, global accounts and error trades. Each fills a `TaskBuilder`."""

from engine.training.practicals.builder import CLIENT_ORDER, OUTSIDERS, STUDENT, TICK, TaskBuilder


def stop_order(task: TaskBuilder) -> None:
    task.fill_book()
    quantity, ticks = task.lots(), task.lots(15, 40)
    stop, price = task.trigger(ticks), task.price(ticks + task.lots(2, 6))
    when = "≥" if task.side == "buy" else "≤"
    task.figures |= {"quantity": quantity, "price": price, "trigger": stop["price"], "when": when}
    goal = task.terms(price=price, stop=stop, validity="day", status="untriggered", open=quantity)
    task.ask([goal], [task.entry(quantity, price, stop=stop)])


def move_trigger(task: TaskBuilder) -> None:
    task.fill_book()
    quantity, ticks = task.lots(), task.lots(30, 40)
    stop, price = task.trigger(ticks - task.lots(5, 15)), task.price(ticks + 4)
    task.place_clients(quantity, ticks + 4, stop=task.trigger(ticks))
    task.figures["trigger"] = stop["price"]
    goal = task.terms(price=price, stop=stop, validity="day", status="untriggered", open=quantity)
    task.ask([goal], [{"do": "amend", "ref": CLIENT_ORDER, "stop": stop}], may_replace=[CLIENT_ORDER])


def report_trade(task: TaskBuilder) -> None:
    task.fill_book()
    quantity, price, firm = 10 * task.lots(76, 149), task.price(task.lots(-2, 2)), OUTSIDERS[task.opposite]
    task.figures |= {"quantity": quantity, "price": price, "firm": firm}
    goal = task.terms(price=price, counterparty=firm, status="unmatched", open=quantity)
    task.ask([goal], [task.entry(quantity, price, counterparty=firm) | {"do": "report_trade"}])


def close_global(task: TaskBuilder) -> None:
    task.fill_book()
    task.global_accounts.append(task.account)
    quantity, price = task.lots(), task.price(-task.lots(1, 8))
    task.figures |= {"quantity": quantity, "price": price}
    goal = task.terms(price=price, validity="day", position="close", open=quantity, traded=0)
    task.ask([goal], [task.entry(quantity, price, position="close")])


def apply_for_error(task: TaskBuilder) -> None:
    """Three of the candidate's orders have traded, and one of them about 7 % from the market."""
    far = int(task.price(0) * 7 / 5) + task.lots(0, 9)
    distances = task.chance.sample([far, task.lots(20, 60), task.lots(61, 99)], 3)
    enough = int(task.edition.error_trades.least_loss / (far * TICK * 100))
    for ticks in distances:
        task.outside(task.side, task.outside(task.opposite, 1, 0), 0)
        quantity = task.outside(task.opposite, enough + task.lots(), ticks)
        keys = {"ref": "error"} if ticks == far else {}
        number = task.place(STUDENT, task.side, quantity, ticks, account=task.account, **keys)
        if ticks == far:
            price, reference = task.price(far), task.price(0)
            task.figures |= {"number": number, "quantity": quantity, "price": price, "reference": reference}
    task.ask([], [{"do": "apply_to_cancel", "ref": "error"}], applied="error")
