"""What each FIX service does with a garbled, disordered, repeated or mistimed message, and with a second Logon."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.workstation.gateways.conftest import SCENARIO
from tests.workstation.gateways.wire import NOW, Fix, fix_frame, has
from tools.clients import words
from tools.server import SERVE, Server
from viop_site.commands.ports import gateway_sockets
from workstation.gateways.fix import codec

RESET = "98=0|108=30|141=Y|1137=9"
LATER = "20261221-06:20:00.001"
SERVICES = {"orders": {}, "drop copy": {"target": "GENIUM"}, "reference": {"as_sender": "UCAAA"}}


@pytest.fixture(params=SERVICES)
def fix(request, market):
    return market.fix(logon="108=30|141=Y", **SERVICES[request.param])


def test_a_logon_with_a_reset_restarts_both_sequences_of_a_live_session(fix):
    has(fix.ask("1", "112=before"), "35=0|34=2")
    has(fix.ask("0", number=9), "35=2|7=3")
    fix.number = 1
    has(fix.ask("A", RESET), "35=A|34=1|141=Y")
    has(fix.ask("1", "112=after"), "35=0|34=2|112=after")
    has(fix.ask("0", number=5), "35=2|34=3|7=3")


def test_nothing_from_before_a_reset_is_sent_again_and_the_orders_live_on(market):
    fix = market.fix()
    name, password, _ = fix.credential
    fix.socket.sendall(
        fix_frame(f"35=D|34=2|{fix.header}|{fix.order('A', 1, 1, '8.20')}|")
        + fix_frame(f"35=F|34=3|{fix.header}|{fix.change('B', 'none')}|")
        + fix_frame(f"35=A|34=1|{fix.header}|{RESET}|553={name}|554={password}|")
    )
    assert [fix.read()[35] for _ in range(3)] == ["8", "9", "A"]
    has(fix.ask("F", fix.change("C", "A")), "34=2|150=4")
    has(fix.ask("1", "112=x"), "34=3")
    has(fix.ask("2", "7=2|16=0"), "34=2|43=Y|150=4")
    has(fix.read(), "35=4|34=3|36=4")


def test_a_second_logon_that_is_no_proper_reset_ends_the_session_and_keeps_its_numbers(market):
    credential = market.issue("fix")
    for number, fields, why in [
        (2, RESET, "logged on already"),
        (1, "98=0|108=30|1137=9", "too low"),
        (1, RESET.replace("108=30", "108=5"), "HeartBtInt"),
        (1, f"{RESET}|554=wrong", "password"),
        (1, f"{RESET}|925=Better123", "password"),
    ]:
        fix = market.fix(credential, logon="108=30|141=Y")
        assert why in has(fix.ask("A", fields, number), "35=5|34=2")[58]
        assert fix.read() is None


def test_a_possible_duplicate_needs_its_first_sending_time_in_or_below_sequence(market, fix):
    for type, fields in (("D", fix.order("A", 1, 1, "8.20")), ("1", "112=x")):
        has(fix.ask(type, f"43=Y|{fields}"), f"35=3|45={fix.number - 1}|371=122|372={type}|373=1")
        has(fix.ask(type, f"43=Y|{fields}", number=2), "35=3|45=2|371=122|373=1")
    fix.send("1", f"43=Y|122={NOW}|112=repeated", number=2)
    has(fix.ask("1", f"43=Y|122={NOW[:-4]}|112=next"), "35=0|112=next")
    assert market.desk("GET", "orders") == []


@pytest.mark.parametrize("number", [1, 2])
def test_a_message_first_sent_after_it_was_sent_again_ends_the_session(market, number):
    fix = market.fix()
    has(fix.ask("D", f"43=Y|122={LATER}|{fix.order('A', 1, 1, '8.20')}", number), f"35=3|45={number}|373=10")
    has(fix.read(), "35=5")
    assert fix.read() is None
    again = market.fix(fix.credential, number=number + 1)
    has(again.ask("1", "112=x"), "35=0")
    assert market.desk("GET", "orders") == []


def test_a_garbled_message_is_ignored_and_takes_no_number(market, fix):
    def garbled():
        body = f"34={fix.number}|{fix.header}|112=garbled|"
        good = fix_frame(f"35=1|{body}")
        begin, length, type, rest = good.split(b"\x01", 3)
        return [
            *(good[:-4] + checksum + b"\x01" for checksum in (b"0", b"", b"abc", b"0" + good[-4:-1])),
            fix_frame(f"{body}35=1|"),
            b"\x01".join((type, begin, length, rest)),
            b"\x01".join((begin, type, length, rest)),
            b"\x01".join((length, begin, type, rest)),
            b"\x01".join((begin, b"9=5", rest)),
            b"554=hidden\x01" + good,
            b"\r\n",
        ]

    for n in range(len(garbled())):
        fix.socket.sendall(garbled()[n])
        has(fix.ask("1", f"112={n}"), f"35=0|112={n}")
    link = market.visitor.get(market.page).text.split('">Messages')[0].rpartition('"')[2]
    page = words(market.visitor.get(link).text)
    assert "A garbled message was ignored: its CheckSum must be " in page
    assert "A garbled message was ignored: 8, 9 and 35 must be its first three fields" in page
    assert "554 Password hidden" not in page


def test_another_version_or_a_wrong_length_still_ends_the_session(market):
    for right, wrong in ((b"FIXT.1.1", b"FIX.4.4"), (b"112=x", b"112=longer")):
        fix = market.fix()
        fix.socket.sendall(fix_frame(f"35=1|34=2|{fix.header}|112=x|").replace(right, wrong))
        has(fix.read(), "35=5|1409=100")


def test_a_header_field_after_the_body_and_a_tag_below_one_are_rejected_by_name(market, fix):
    fix.socket.sendall(fix_frame(f"35=D|{fix.order('A', 1, 1, '8.20')}|34=2|{fix.header}|"))
    has(fix.read(), "35=3|45=2|371=34|373=14")
    fix.number = 3
    has(fix.ask("1", "112=x|97=N"), "35=3|371=97|373=14")
    has(fix.ask("0", "0=x"), "35=3|371=0|373=0")
    has(fix.ask("0", "-1=x"), "35=3|371=-1|373=0")
    has(fix.ask("1", "112=x"), "35=0")
    assert market.desk("GET", "orders") == []


def test_a_logon_with_a_faulty_header_gets_a_logout_that_says_why(market):
    credential = market.issue("fix")
    for options, why in [
        ({"logon": "108=30|97=N"}, "PossResend must come before the body"),
        ({"time": f"{NOW}|43=Y"}, "OrigSendingTime is required"),
        ({"time": f"{NOW}|43=Y|122={LATER}"}, "OrigSendingTime is later"),
    ]:
        assert why in has(market.fix(credential, **options).answer, "35=5")[58]


def test_an_order_that_a_released_journal_holds_is_read_whatever_its_header():
    order = f"11=A|1=1|55=F|54=1|60={NOW}|38=5|40=2|44=8.2|59=0"
    assert codec.decode(fix_frame(f"35=D|{order}|34=2|49=BIAAA|56=BI|52={NOW}|43=Y|")).fields[11] == "A"


def test_the_time_check_needs_the_fix_gateway():
    with pytest.raises(SystemExit, match="needs --fix-port"):
        gateway_sockets("127.0.0.1", {"fix_check_time": True})


def from_now(seconds):
    return f"{datetime.now(UTC) + timedelta(seconds=seconds):%Y%m%d-%H:%M:%S}"


@pytest.mark.slow
def test_sending_time_is_held_to_the_real_clock_only_when_the_server_is_told_to(market, tmp_path):
    has(market.fix(time="20010101-00:00:00").ask("1", "112=x"), "35=0")
    user = '{ name = "FIXA", member = "AAA", accounts = ["1001"], role = "fix", password = "secret1" }'
    (tmp_path / "room.toml").write_text(f"{SCENARIO}users = [{user}]")
    command = (*SERVE, "--fix-check-time", "--scenario", str(tmp_path / "room.toml"))
    with Server(tmp_path / "data", command, ("fix",)) as server:

        def log_on(time, **options):
            credential = ("FIXA", "secret1", "1001")
            return Fix(server.ports["fix"], *credential, "BIAAA", logon="108=30|141=Y", time=time, **options)

        for options, off, number in zip(SERVICES.values(), (-125, 180, -(10**8)), (2, 9, 2), strict=True):
            with log_on(from_now(off), **options) as fix:
                assert "SendingTime" in has(fix.answer, "35=5")[58]
            with log_on(from_now(-60), **options) as fix:
                has(fix.ask("1", "43=Y|122=20010101-00:00:00|112=x"), "35=0")
                fix.header, fix.number = f"{fix.header.rpartition('=')[0]}={from_now(off)}", number + 1
                has(fix.ask("D", fix.order("A", 1, 1, "8.20")), f"35=3|45={number + 1}|371=52|373=10")
                has(fix.read(), "35=5")
                assert fix.read() is None
