"""What the journal says of the orders that a task can concern: the scenario's and the student's, but no bot's."""

from engine.market import events as ev
from engine.market.commands import Enter
from engine.matching.order import Order, Trigger
from engine.reference.terms import ENDED, OrderType
from engine.simulation.journal_entry import JournalEntry


class Ledger:
    """The history of each order that a task can concern, by order id."""

    def __init__(self) -> None:
        self.now: dict[int, Order] = {}
        self.types: dict[int, OrderType] = {}  # as entered, since a market-to-limit order becomes a limit order
        self.triggers: dict[int, Trigger | None] = {}  # likewise
        self.sizes: dict[int, int] = {}  # open and filled together, before any cancellation
        self.before: dict[int, Order] = {}  # when the task began, or when the scenario last changed it
        self.fills: dict[int, list[tuple[int, int]]] = {}  # price and quantity, in this task
        self.versions: dict[int, list[Order]] = {}  # as each of the student's actions in this task left it
        self.history: list[Order] = []  # the same, for all orders in the order of the actions
        self.sent: set[int] = set()  # put on the market or amended there by the student, in this task

    def begin_task(self) -> None:
        self.before, self.fills, self.versions, self.history, self.sent = dict(self.now), {}, {}, [], set()

    def follow(self, entry: JournalEntry, *, own: bool) -> None:
        touched = []
        for event in entry.events:
            if isinstance(event, ev.Traded):
                for side, order in event.parties():
                    if order.id in self.now and side == order.side:  # a spread order counts in one leg
                        self.now[order.id] = order
                        self.fills.setdefault(order.id, []).append((event.price, event.quantity))
            elif isinstance(event, ev.OrderEvent) and self._keep(entry, event, own) and own and event.by:
                touched.append(event.order)
        for order in touched:
            self.versions.setdefault(order.id, []).append(self.now[order.id])
            self.history.append(self.now[order.id])
            if order.status not in (*ENDED, "inactive"):
                self.sent.add(order.id)

    def is_new(self, order: Order) -> bool:
        return order.id not in self.before

    def is_spent(self, order: Order) -> bool:
        """Whether the order has ended without trading in this task."""
        return order.status in ENDED and order.id not in self.fills

    def _keep(self, entry: JournalEntry, event: ev.OrderEvent, own: bool) -> bool:
        """One entry can also carry what the clock or a stop did to other people's orders."""
        order, scripted = event.order, entry.step is not None
        entered = isinstance(event, ev.Entered) and (own or scripted)
        if not entered and order.id not in self.now:
            return False
        if entered:
            self.types[order.id] = entry.command.type if isinstance(entry.command, Enter) else order.type
            self.triggers[order.id] = order.trigger
        if scripted and (entered or (order.id in self.before and order.id not in self.versions)):
            self.before[order.id] = order
        if order.status not in ENDED:
            self.sizes[order.id] = order.open + order.filled
        self.now[order.id] = order
        return True
