"""FIX order entry, drop copy and reference data, and the session layer under them, against a real server."""

import re

from tests.workstation.gateways.conftest import EQUITIES, GARAN, INDEX
from tests.workstation.gateways.wire import NOW, fix_frame, has
from tools.clients import words


def test_an_order_is_entered_replaced_filled_and_cancelled(market):
    market.go("09:30:00")
    fix = market.fix()
    has(fix.answer, "35=A|34=1|49=BI|56=BIAAA|108=30|1409=0|1137=9")
    new = has(
        fix.ask("D", fix.order("A", 1, 10, "8.20", "59=0|528=A|70=ref")), "150=0|39=0|151=10|14=0|48=1|70=ref|528=A"
    )
    has(new, "60=20261221-06:30:00.000|119=8200.00")
    market.desk.seat("CCC").enter(GARAN, "sell", 4, "8.20")
    has(fix.read(), "150=F|39=1|11=A|32=4|31=8.20|151=6|14=4|880=0000000000000001")
    has(fix.ask("G", fix.change("B", "A", more="38=7|40=2|44=8.19")), f"150=5|39=1|11=B|41=A|38=7|151=3|37={new[37]}")
    has(fix.ask("G", fix.change("C", "B", more="38=7|40=2|44=8.191")), "35=9|434=2|102=2|39=1")
    has(fix.ask("F", fix.change("D", "NONE", more=f"37={new[37]}")), "150=4|39=4|11=D|41=B|151=0|14=4|38=7")
    has(fix.ask("F", fix.change("E", "A")), "35=9|434=1|102=0|39=4")
    has(fix.ask("F", fix.change("F", "never")), "35=9|102=1|37=NONE")
    has(fix.ask("F", fix.change("D", "A")), "35=9|102=6")


def test_a_rejection_has_no_side_and_says_why(market):
    fix = market.fix()
    rejected = has(fix.ask("D", fix.order("A", 1, 10, "8.20", "59=4")), "150=8|39=8|37=NONE|55=[N/A]|103=0|151=0")
    assert rejected.keys() - {8, 9, 10, 34, 35, 49, 52, 56, 57} == {37, 11, 17, 150, 39, 103, 55, 151, 14, 6, 60, 58}
    assert rejected[58].startswith("-420195 ")
    assert "Fill-or-kill" in rejected[58]
    assert fix.ask("D", fix.order("A", 1, 10, "8.20"))[58].startswith("-800002")
    assert fix.ask("D", fix.order("B", 1, 10, "8.20", symbol="F_NONE"))[58].startswith("-800006")


def test_stops_kill_orders_pauses_and_the_night_are_reported(market):
    market.go("09:30:00")
    fix, other = market.fix(), market.desk.seat("CCC")
    has(fix.ask("D", fix.order("stop", 1, 2, "8.30", "59=0|1100=4|1101=1|1102=8.25|1107=2|1109=U")), "150=0|1102=8.25")
    other.enter(GARAN, "sell", 1, "8.25")
    has(fix.ask("D", fix.order("best", 1, 3, None, "40=K|59=3")), "150=0|40=2|44=8.25")
    for fields in ("11=best|150=F|32=1", "11=best|150=4|151=0|14=1", "11=stop|150=D|378=8"):
        has(fix.read(), fields)
    has(fix.ask("D", fix.order("low", 1, 1, "7.00", "59=1")), "150=0")
    has(fix.read(), "150=9|39=9|58=Paused")
    market.go("08:00:00", day="2026-12-22")
    has(fix.read(), "11=stop|150=4|378=8")
    has(fix.read(), "11=low|150=D|378=1|59=1")


def test_equity_orders_of_each_kind(open_market):
    market = open_market(EQUITIES)
    fix, symbol = market.fix(), "GARAN.E"
    for side, price, more, echoed in [
        (5, "80.10", "59=0", "54=5"),
        (1, "79.90", "59=0|111=20", "111=20"),
        (1, "79.80", "59=0|18=G", "18=G"),
        (1, None, "40=1|44=0|59=3|1100=2|1101=1|1113=P_KAPANIS_EMIR_TPL", "40=1|59=S"),
    ]:
        has(fix.ask("D", fix.order(fix.number, side, 100, price, more, symbol)), f"150=0|{echoed}")
    has(fix.ask("D", fix.order("mid", 1, 20000, None, "40=1|59=0|1094=2", symbol)), "150=0|1094=2")
    market.go("12:40:00")
    has(fix.ask("D", fix.order("rest", 1, 100, None, "40=1|44=0|59=9", symbol)), "150=0|59=9")


def test_quotes_and_trade_reports_reach_the_book_and_the_drop_copy(market):
    market.go("09:30:00")
    fix, other = market.fix(), market.fix(member="BBB")
    copy = market.fix(fix.credential, target="GENIUM")
    entries = f"299=1|55={GARAN}|132=8.15|133=8.25|134=10|135=10|299=2|55={INDEX}|132=1.5|133=2|134=1|135=1"
    has(fix.ask("i", f"117=Q1|537=1|301=1|1=MM|296=1|302=1|304=2|295=2|{entries}"), "35=b|297=0|299=2")
    has(copy.read(), "35=AI|132=8.15|134=10|797=Y")
    has(copy.read(), "35=AI|133=8.25")
    has(other.ask("D", other.order("hit", 2, 3, "8.15")), "150=0")
    has(other.read(), "150=F")
    has(fix.read(), "150=F|11=Q1|14=0|32=3")
    has(copy.read(), "35=AI|134=7")
    assert "BBB" not in has(copy.read(), "35=AE|32=3|31=8.15|54=1|1057=N|855=1").values()

    def report(client, name, side, firm, quantity=10000):
        terms = f"571={name}|487=0|856=0|828=0|570=N|55={GARAN}|32={quantity}|31=8.20|75=20261221|60={NOW}"
        return client.ask("AE", f"{terms}|552=1|54={side}|37=NONE|453=1|448={firm}|447=D|452=17|1={client.account}")

    has(report(fix, "small", 1, "BBB", 1), "35=AR|939=1|751=99")
    has(report(fix, "R1", 1, "BBB"), "35=AR|939=0|150=0")
    has(report(other, "R1", 2, "AAA"), "35=AR|939=0")
    has(copy.read(), "35=AE|32=10000")
    market.desk.seat("AAA").enter(GARAN, "buy", 1, "8.00", reference="by phone")
    assert 11 not in has(copy.read(), "35=8|150=0|797=Y|70=by phone")
    has(copy.ask("D", copy.order("no", 1, 1, "8.20")), "35=j|380=3")
    has(fix.ask("R", "131=1|146=1|55=F_NONE"), "35=AG|658=99")
    has(fix.ask("BE", f"923=1|924=5|553={other.credential[0]}"), "35=BF|926=0")


def test_reference_data_is_a_snapshot_and_then_the_changes(market):
    credential = market.issue("fix")
    assert "ResetSeqNumFlag" in market.fix(credential, as_sender="UCAAA").answer[58]
    data = market.fix(credential, as_sender="UCAAA", logon="108=30|141=Y")
    has(data.ask("BW", "1346=1|1347=1|1351=1|1355=R|1183=0"), "35=BX|1348=0")
    snapshot = [data.read() for _ in range(8)]
    assert [(one[35], int(one[1181])) for one in snapshot] == list(
        zip(["BU", "BJ", "d", "d", "f", "f", "pr", "pr"], range(1, 9), strict=True)
    )
    has(snapshot[2], f"55={GARAN}|48=1|167=3|541=20261231|231=100|21072=2|1300=SSF")
    has(snapshot[6], "1148=7.38|1149=9.02|21003=8.20|325=N")
    market.desk("POST", "clock", skip=True)
    has(data.read(), "35=f|336=VIOP_ACS_ESLESTIRME|325=Y")
    data.read()
    has(data.ask("pp", f"55={INDEX}"), "35=pr|21003=13902")
    has(data.ask("BW", "1346=2|1347=1"), "1348=3")
    has(data.ask("2", "7=1|16=0"), "35=4|34=1|123=Y")


def test_what_was_missed_is_a_gap_and_is_sent_again(market):
    fix = market.fix()
    fix.ask("D", fix.order("A", 1, 5, "8.20"))
    has(fix.ask("1", "112=hello"), "35=0|112=hello|34=3")
    has(fix.ask("5"), "35=5|1409=4|34=4")
    market.desk.seat("CCC").enter(GARAN, "sell", 5, "8.20")
    market.go("09:30:00")
    assert "too low" in market.fix(fix.credential).answer[58]
    again = market.fix(fix.credential, number=fix.number)
    has(again.answer, "35=A|34=7")
    again.send("2", "7=1|16=0")
    for fields in ("35=4|34=1|36=2", "35=8|34=2|43=Y|150=0", "35=4|34=3|36=6", "34=6|43=Y|150=F", "35=4|34=7|36=8"):
        assert 122 in has(again.read(), fields)
    again.send("D", f"97=Y|{again.order('A', 1, 5, '8.20')}")
    has(again.ask("1", "112=next"), "35=0|34=8")
    assert market.fix(fix.credential, number=again.number).answer is None
    again.ask("5")
    has(market.fix(fix.credential, logon="108=30|141=Y").answer, "34=1|141=Y")
    assert len(market.desk("GET", "orders")) == 2


def test_a_gap_in_the_clients_numbers_holds_its_orders_until_it_is_filled(market):
    fix = market.fix()
    garbled = fix_frame(f"35=D|34=2|{fix.header}|{fix.order('lost', 1, 1, '8.20')}|").replace(b"lost", b"last")
    fix.socket.sendall(garbled)
    has(fix.ask("D", fix.order("early", 1, 1, "8.20"), number=3), "35=2|7=2|16=0")
    assert market.desk("GET", "orders") == []
    fix.send("4", "43=Y|123=Y|36=3", number=2)
    resent = f"43=Y|122={NOW}|{fix.order('early', 1, 1, '8.20')}"
    has(fix.ask("D", resent, number=3), "11=early|150=0")
    fix.send("D", resent, number=3)
    has(fix.ask("4", "36=2", number=9), "35=3|373=5")
    fix.send("4", "36=20", number=9)
    has(fix.ask("1", "112=x", number=20), "35=0")
    assert "too low" in fix.ask("0", number=5)[58]


def test_a_message_outside_the_dictionary_gets_a_reject_and_the_session_goes_on(market):
    fix = market.fix()
    good = fix.order("A", 1, 1, "8.20")
    for type, fields, answer in [
        ("D", good.replace("54=1|", ""), "373=1|371=54"),
        ("D", f"{good}|112=x", "373=2|371=112"),
        ("D", f"{good}|9999=x", "373=3|371=9999"),
        ("D", f"{good}|70=", "373=4|371=70"),
        ("D", good.replace("54=1", "54=7"), "373=5|371=54"),
        ("D", good.replace("8.20", "NaN"), "373=6|371=44"),
        ("D", f"{good}|432=20261399", "373=6|371=432"),
        ("D", f"{good}|x=1", "373=0"),
        ("D", f"{good}|453=2|448=A|447=D|452=1", "373=16|371=453"),
        ("ZZ", "", "373=11"),
    ]:
        has(fix.ask(type, fields), f"35=3|45={fix.number - 1}|{answer}")
    has(fix.ask("D", good), "150=0")


def test_a_bad_logon_gets_silence_or_a_logout_and_the_trainer_reads_why(market):
    name, password, account = credential = market.issue("fix")
    assert market.fix((name, "wrong", account)).answer is None
    assert market.fix(credential, member="ZZZ").answer is None
    has(market.fix(credential, logon="108=5").answer, "35=5|1409=101")
    has(market.fix(credential, logon="108=30|141=Y|925=short").answer, "35=5|1409=3")
    fix = market.fix(credential, logon="108=30|141=Y|925=Better123")
    has(fix.answer, "35=A|1409=1")
    fix.ask("D", fix.order("<b>", 1, 1, "8.20"))
    link = re.findall(r'href="([^"]+)">Messages', market.visitor.get(market.page).text)[0]
    page = market.visitor.get(link).text
    for shown in ("The CompIDs must be BIAAA and BI", "NewOrderSingle", "54 Side 1 BUY", "11 ClOrdID <b>"):
        assert shown in words(page)
    assert not re.search(f"<b>|{password}|Better123", page)
