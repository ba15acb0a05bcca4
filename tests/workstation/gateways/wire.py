"""Clients that share no code with the gateways. The binary layouts are spelled out again, from the specification."""

import re
import socket
import struct
from collections import defaultdict, namedtuple

NOW = "20261221-06:20:00.000"
NO_PRICE = -(2**31)


def _layouts(table):
    return {
        kind: (struct.Struct(f">x{codes}"), namedtuple(kind, f"kind {names}")) for kind, (codes, names) in table.items()
    }


_ORDER = "book side order quantity price tif open_close client state info exchange pre_trade display category"
OUCH = _layouts(
    {
        "A": ("Q14sIcQQiBB16sB15s32sQQBBBB3s", f"time token {_ORDER} off_hours level method smp"),
        "J": ("Q14si", "time token code"),
        "U": ("Q14s14sIcQQiBB16sB15s32sQQB", f"time token previous {_ORDER}"),
        "C": ("Q14sIcQB", "time token book side order reason"),
        "E": ("Q14sIQiQIB16x", "time token book quantity price match group category"),
        "K": ("Q14sIQQicI", "time token book quantity traded price side status"),
        "R": ("Q14sIi", "time token book code"),
    }
)
ITCH = _layouts(
    {
        "T": ("I", "second"),
        "R": (
            "II32s32s12sB3sHH12xQBIiIHBB",
            "ns book symbol name isin product currency decimals d n legs u strike expiry s right rank",
        ),
        "M": ("IIIcI", "ns book leg side ratio"),
        "L": ("IIQii", "ns book tick first last"),
        "V": ("IIB", "ns book restriction"),
        "S": ("Ic", "ns event"),
        "O": ("II20s", "ns book state"),
        "A": ("IQIcIQiHBQ", "ns order book side sequence quantity price attributes lot rank"),
        "E": ("IQIcQQI14x", "ns order book side quantity match group"),
        "C": ("IQIcQQI14xicc", "ns order book side quantity match group price cross printable"),
        "D": ("IQIc", "ns order book side"),
        "Y": ("II", "ns book"),
        "P": ("IQIcQIi14xcc", "ns match group side quantity book price printable cross"),
        "Z": ("IIQQiiiQQ", "ns book bids asks price best_bid best_ask best_bids best_asks"),
        "G": ("20s", "number"),
    }
)


def unpack(layouts, raw):
    codes, shape = layouts[chr(raw[0])]
    return shape(
        chr(raw[0]), *(one.decode("latin-1").rstrip() if isinstance(one, bytes) else one for one in codes.unpack(raw))
    )


def text(value, length):
    return value.encode("iso-8859-9").ljust(length)


def enter(token, side, quantity, price, book=1, tif=0, account="", exchange="", info="", display=0, smp=0, smp_id=""):
    fields = (text(token, 14), book, side.encode(), quantity, price, tif, 0, text(account, 16), text(info, 15))
    return b"O" + struct.pack(
        ">14sIcQiBB16s15s32sQBBBB3s2x", *fields, text(exchange, 32), display, 1, 0, smp, smp, text(smp_id, 3)
    )


def replace(token, new_token, quantity=0, price=0):
    return b"U" + struct.pack(">14s14sQiB63xQB8x", text(token, 14), text(new_token, 14), quantity, price, 0, 0, 0)


def cancel(token):
    return b"X" + text(token, 14)


def cancel_by_id(side, order, book=1):
    return b"Y" + struct.pack(">IcQ", book, side.encode(), order)


def mass_quote(token, *entries):
    head = struct.pack(">14sB16s16sH", text(token, 14), 2, text("PYP", 16), text("MM", 16), len(entries))
    return b"Q" + head + b"".join(struct.pack(">IiiQQ", *entry) for entry in entries)


class Books:
    """Order books, from ITCH alone."""

    def __init__(self):
        self.orders, self.symbols, self.states, self.volume = defaultdict(dict), {}, {}, defaultdict(int)

    def follow(self, message):
        if message.kind == "R":
            self.symbols[message.book] = message.symbol
        elif message.kind == "O":
            self.states[message.book] = message.state
        elif message.kind == "Y":
            self.orders[message.book].clear()
        elif message.kind == "A":
            assert message.order not in self.orders[message.book]
            self.orders[message.book][message.order] = message
        elif message.kind == "D":
            del self.orders[message.book][message.order]
        elif message.kind in "EC":
            order = self.orders[message.book].pop(message.order)
            assert order.quantity >= message.quantity
            if order.quantity > message.quantity:
                self.orders[message.book][message.order] = order._replace(quantity=order.quantity - message.quantity)
        if message.kind in "ECP" and getattr(message, "printable", "Y") == "Y":
            self.volume[message.book] += message.quantity

    def side(self, book, side):
        """As order id, price and quantity, the first in line first."""
        orders = (one for one in self.orders[book].values() if one.side == side)
        ranked = sorted(orders, key=lambda one: (one.price * (-1 if side == "B" else 1), one.rank, one.sequence))
        return [(one.order, one.price, one.quantity) for one in ranked]


class Client:
    window = 2**17  # bytes that can come before any are read

    def __init__(self, port):
        self.socket = socket.socket()
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, self.window)
        self.socket.settimeout(40)
        self.socket.connect(("127.0.0.1", port))
        self.file = self.socket.makefile("rb")

    def close(self):
        self.file.close()
        self.socket.close()

    def rest(self):
        """All that comes until the server hangs up."""
        try:
            return self.file.read()
        except ConnectionResetError:
            return b""

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.close()


class Soup(Client):
    def __init__(self, port, name, password, account="", session="", number=1):
        super().__init__(port)
        self.credential, self.account = (name, password, account), account
        self.packet(b"L" + text(name, 6) + text(password, 10) + text(session, 10) + text(str(number), 20))
        self.answer = self.next()

    def packet(self, payload):
        self.socket.sendall(struct.pack(">H", len(payload)) + payload)

    def send(self, *messages):
        for message in messages:
            self.packet(b"U" + message)

    def next(self):
        """The next packet but for heartbeats, or nothing once the line is closed."""
        for _ in range(40):
            if (packet := self.file.read(int.from_bytes(self.file.read(2)))) != b"H":
                return packet
            self.packet(b"R")
        raise TimeoutError

    def read(self, layouts=OUCH):
        packet = self.next()
        assert packet[:1] == b"S", packet
        return unpack(layouts, packet[1:])

    def ask(self, message):
        self.send(message)
        return self.read()

    def until(self, kind, **values):
        """The ITCH messages up to the first that fits."""
        found = [self.read(ITCH)]
        while found[-1].kind != kind or not values.items() <= found[-1]._asdict().items():
            found.append(self.read(ITCH))
        return found


def fix_frame(body):
    body = body.replace("|", "\x01").encode("iso-8859-9")
    raw = b"8=FIXT.1.1\x019=%d\x01%s" % (len(body), body)
    return raw + b"10=%03d\x01" % (sum(raw) % 256)


class Fix(Client):
    """Fields are written as `11=A|54=1`, and come back as a dictionary by tag."""

    def __init__(
        self, port, name, password, account, sender, target="BI", number=1, logon="108=30", as_sender=None, time=NOW
    ):
        super().__init__(port)
        self.credential, self.account, self.number = (name, password, account), account, number
        self.header = f"49={as_sender or sender}|56={target}|50={name}|52={time}"
        self.answer = self.ask("A", f"98=0|{logon}|553={name}|554={password}|1137=9")

    def send(self, type, fields="", number=None):
        self.socket.sendall(
            fix_frame(f"35={type}|34={number or self.number}|{self.header}|{fields}{'|' * bool(fields)}")
        )
        self.number += number is None

    def read(self):
        raw = b""
        while not re.search(rb"\x0110=\d{3}\x01$", raw):
            if not (byte := self.file.read(1)):
                return None
            raw += byte
        pairs = [one.split("=", 1) for one in raw.decode("iso-8859-9").split("\x01")[:-1]]
        assert raw == fix_frame("".join(f"{tag}={value}|" for tag, value in pairs[2:-1]))
        return {int(tag): value for tag, value in pairs}

    def ask(self, type, fields="", number=None):
        self.send(type, fields, number)
        return self.read()

    def order(self, name, side, quantity, price, more="59=0", symbol="F_GARAN1226"):
        priced = f"40=2|44={price}|" if price else ""
        return f"11={name}|1={self.account}|55={symbol}|54={side}|60={NOW}|38={quantity}|{priced}{more}"

    def change(self, name, old, side=1, more="", symbol="F_GARAN1226"):
        return f"11={name}|41={old}|55={symbol}|54={side}|60={NOW}{'|' * bool(more)}{more}"


def has(message, fields):
    """Asserts that a FIX message has these fields, and gives it back."""
    wanted = {int(tag): value for tag, value in (one.split("=") for one in fields.split("|"))}
    assert {tag: message.get(tag) for tag in wanted} == wanted, message
    return message
