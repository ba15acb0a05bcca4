"""What a release showed wrongly, and is now shown rightly. The stored data are the same.

A row is the room, the answer, the row in it, the key or column, and the right value.
"""

_CANCELLED_TRADES_COUNTED = {"16": 2, "53": 2, "86": 2, "87": 4, "88": 2}

CORRECTIONS = {
    "0.1.0": [
        # An order counted its cancelled error trades as filled.
        *((room, "orders", n, "filled", 0) for room, count in _CANCELLED_TRADES_COUNTED.items() for n in range(count)),
        *(("85", "orders", 3, "filled", 0), ("85", "orders", 4, "filled", 1)),
        *(("89", "orders", 2, "filled", 0), ("89", "orders", 3, "filled", 0)),
        # A trade that was moved or given up kept its first account.
        *(("15", "trades", 0, "account", "2001"), ("65", "trades", 0, "account", "1002")),
        *(("62", "trades", n, "account", "3001") for n in (0, 2, 4)),
        # A buy-in belonged to no seat.
        ("56", "reports/trades", 0, 4, "a1"),
    ]
}


def correct(rooms, version):
    for room, answer, row, key, value in CORRECTIONS.get(version, ()):
        rows = rooms[room][answer]
        (rows["rows"] if isinstance(rows, dict) else rows)[row][key] = value
