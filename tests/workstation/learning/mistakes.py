"""What students typically do instead, for each task of each lesson: an answer, or a list of steps.

`Fatal` marks the ones after which the task can no longer be done.
"""

import datetime as dt
from decimal import Decimal

from engine.market.commands import Stop
from engine.matching.order import SelfMatch
from engine.simulation import steps as st


class Fatal(list):
    pass


def _priced(terms):
    return terms | ({"price": Decimal(terms["price"])} if terms.get("price") else {})


def buy(quantity, price=None, side="buy", **terms):
    return st.EnterStep(ref="mistake", side=side, quantity=quantity, **_priced({"price": price, **terms}))


def sell(quantity, price=None, **terms):
    return buy(quantity, price, "sell", **terms)


def amend(ref, **terms):
    return st.AmendStep(ref=ref, **_priced(terms))


def cancel(ref):
    return st.CancelStep(ref=ref)


def inactivate(ref):
    return st.InactivateStep(ref=ref)


def wait(until):
    return st.Step(at=dt.time.fromisoformat(until))


TOO_FAR = [Fatal([wait("09:30")])]
BEST = {"type": "market_to_limit", "validity": "day"}

MISTAKES = {
    "day": [
        [[buy(1, "8.10", inactive=True)]],
        [Fatal([wait("09:26")])],
        ["1", "3"],
        [[wait("09:26")], Fatal([wait("18:15")])],
        [[wait("18:15")], Fatal([cancel("mine"), wait("19:00")])],
    ],
    "first-order": [
        ["8.18", "8.25"],
        [[buy(1, "8.19")], [sell(5, "8.19")], [buy(2, "8.19"), buy(3, "8.19")], Fatal([buy(5, "8.22")])],
        [[inactivate("first")]],
        [[buy(10, "8.20")], [buy(4, "8.25")], Fatal([buy(100, "8.25")])],
        ["82.2", "8250"],
    ],
    "most-volume": [
        ["5", "100"],
        ["8.30", "7.90"],
        [[buy(35, "8.20")], [sell(35, "8.30")], [sell(350, "8.20")]],
        ["35", "28"],
        [*TOO_FAR, Fatal([cancel("mine"), wait("09:26")])],
    ],
    "smallest-surplus": [["60", "5"], ["8.10", "8.15"], [[buy(20, "8.20")]], ["1", "2"], TOO_FAR],
    "heavier-side": [
        ["60", "140"],
        ["8.30", "8.25"],
        [[buy(70, "8.20")], [sell(70, "8.30")]],
        ["1", "3"],
        [*TOO_FAR, Fatal([buy(1, "8.00"), wait("09:26")])],
    ],
    "mean": [["1", "2"], ["8.20", "8.30"], [[sell(30, "8.25")]], TOO_FAR, ["8.225", "8.22"]],
    "collection": [
        [[buy(30, "8.20", validity="fak")]],
        [[buy(30, type="market", validity="fok")], [buy(30, "8.20", validity="fak")]],
        [[buy(30, "8.20")], [buy(30, "8.20", validity="fok")]],
        TOO_FAR,
        [[amend("resting", quantity=1)]],
    ],
    "ticks-and-limits": [
        [[buy(10, "258.95")]],
        [[buy(10, "258.95")], [buy(10, "258.93")], [buy(10, "258.85")]],
        [[sell(1, "290")], [buy(1, "285.66")], Fatal([buy(1, "285.65")])],
        [[sell(10, "230")], [buy(10, "233.75")]],
        [[buy(3000, "255")], [buy(2500, "255")], [buy(2500, "255"), buy(2500, "255")]],
    ],
    "validities": [
        [[buy(10, "8.10")]],
        ["1", "2"],
        [[sell(5, "8.50", validity="gtc")], [sell(5, "8.50", validity="gtd", until=dt.date(2026, 12, 24))]],
        [Fatal([buy(30, "8.23", validity="fak")]), Fatal([buy(30, "8.25", validity="fok")])],
        [[buy(30, "8.23", validity="fok")], Fatal([buy(30, "8.23")]), Fatal([buy(30, type="market", validity="fak")])],
    ],
    "priority": [
        [[amend("bid", quantity=25)], Fatal([cancel("bid"), buy(20, "8.18")]), Fatal([amend("bid", quantity=10)])],
        [Fatal([amend("bid", quantity=45)]), [buy(45, "8.18")]],
        ["45", "50"],
        [[amend("ask", quantity=15)], Fatal([amend("bid", validity="gtc")])],
        ["1", "3", "4"],
    ],
    "inactive": [
        [[buy(10, "8.15")], [buy(1, "8.15", inactive=True)]],
        TOO_FAR,
        [[buy(10, "8.15")]],
        [Fatal([cancel("ready")])],
        [[buy(10, "8.15")], Fatal([cancel("ready")])],
    ],
    "chief-broker": [
        ["5", "95"],
        [Fatal([cancel("large"), buy(25, "8.15")]), Fatal([amend("own", quantity=25)])],
        [Fatal([cancel("far")]), Fatal([st.CancelAllStep(member_wide=True)])],
        ["1", "2", "4"],
        [[st.CancelAllStep()]],
    ],
    "market-orders": [
        [Fatal([buy(30, type="market", validity="fak")])],
        ["8.22", "8.23"],
        [[buy(30, type="market", validity="day")], Fatal([buy(30, "8.25")])],
        [Fatal([sell(50, type="market", validity="fak")]), [sell(50, "8.15", validity="fok")]],
        [Fatal([sell(50, type="market", validity="fak")]), [sell(50, "8.15")], [sell(50, "8.15", validity="fok")]],
    ],
    "market-to-limit": [
        ["25", "75"],
        [Fatal([buy(25, type="market", validity="fak")]), Fatal([buy(10, **BEST)]), [buy(20, **BEST)]],
        [Fatal([cancel("rest")]), [amend("rest", price="8.21")]],
        [[sell(5, "8.18")], Fatal([buy(5, **BEST)])],
    ],
}


def falling(price, on="last"):
    return Stop(on, "<=", Decimal(price))


def report(price, firm):
    return st.ReportTradeStep(ref="mistake", side="buy", quantity=12000, price=Decimal(price), counterparty=firm)


MISTAKES |= {
    "stops": [
        [Fatal([sell(20, "8.05")]), [sell(20, "8.05", stop=falling("8.10", "bid"))]],
        ["1", "3"],
        [[sell(20, "8.05", stop=falling("8.12"))]],
        ["8.15", "8.05"],
    ],
    "overnight": [[[buy(10, "7.50")]], ["8.53", "8.80"], ["1", "2"]],
    "evening": [
        [[buy(5, "14150")]],
        ["1", "3"],
        [[buy(1, "14000")]],
        [[buy(4, type="market")], Fatal([buy(5, "14250")])],
    ],
    "spreads": [["600", "585"], [[buy(12, "600")], [buy(12, "615", validity="gtc")]], ["2", "3"]],
    "options": [
        [[buy(2, "265", contract="O_XU030E1226P14000.00")]],
        ["14500", "16680"],
        [[st.CreateContractStep(contract="TM_O_XU030E281226C13600.00")]],
    ],
    "reports": [
        [[report("8.30", "BBB")], [buy(12000, "8.30")]],
        ["8.30"],
        [[sell(10, "8.25", account="1002")], [sell(10, "8.25", account="1002", position="open")]],
    ],
    "halts": [[[buy(1, "8.10")]], [Fatal([cancel("daily")])], ["1", "3"], ["1", "2"]],
    "error-trades": [["14560", "14420"], ["1800", "4000"], [[cancel("slip")]], ["10", "5"]],
    "margin": [["2800", "14000"], ["900", "9000"], [[sell(1, "14400")]], [[sell(2, "13200")]]],
    "fees": [["210", "28"], [[buy(1, "13500")]], ["135", "65"]],
    "market-making": [["0.10"], [[buy(25, "11.90")]], [[sell(5, "12.20")]], ["2875", "2500"]],
    "equity-day": [["300", "500"], [[wait("09:31")]], [[buy(100, "79.00")]], ["1", "3"]],
    "equity-auction": [["80.10", "80.50"], [[buy(300, "81.00")]], [[sell(100, type="market")]], ["200", "100"]],
    "equity-prices": [[[buy(100, "79.90")]], [[buy(100, "64.00")]], [[buy(4000, "75.00")]]],
    "equity-priority": [[Fatal([cancel("mine")])], [Fatal([amend("mine", quantity=400)])], ["1", "2"]],
    "icebergs": [[[buy(1000, "80.00")]], ["750", "200"], [[buy(600, "80.05", all_or_none=True)]]],
    "circuit-breaker": [["64.00", "88.00"], [[sell(500, "80.00")]], [[sell(500, "71.50")]], ["80.00", "79.00"]],
    "equity-close": [[[buy(200, "83.00")]], [[buy(100, "80.00")]], [[buy(100, "82.60")]]],
    "short-and-midpoint": [[[sell(100, "79.95")]], [[buy(20000, "80.00")]], [[sell(100, "80.00")]]],
}

MISTAKES |= {
    "viop-today": [
        [[buy(200, "259")]],
        [Fatal([buy(10, "260.25")]), Fatal([buy(10, "260.25", self_match=SelfMatch(1, 1, "a01"))])],
        [[amend("low", quantity=1)], [inactivate("low")]],
        ["1", "3"],
        ["1", "3"],
    ],
    "equity-today": [
        [[cancel("mine")]],
        [[amend("mine", price="79.90")]],
        [[buy(200, "86.00")]],
        ["1", "2"],
        ["1", "2", "4"],
    ],
}

# By the task's place from 0, where today's lesson needs others.
TODAYS = {
    "ticks-and-limits": {4: [[buy(300, "255")], [buy(200, "255")], [buy(200, "255"), buy(200, "255")]]},
    "validities": {4: [[buy(30, "8.23", validity="fok")], Fatal([buy(30, "8.23")])]},
    "collection": {1: [[buy(30, "8.20", validity="fak")]]},
    "market-to-limit": {1: [Fatal([buy(25, "8.23")]), Fatal([buy(10, **BEST)]), [buy(20, **BEST)]]},
    "equity-day": {1: [[amend("mine", quantity=50)], Fatal([buy(100, "79.00")])], 2: [[wait("09:56")]]},
    "equity-prices": {1: [[buy(100, "72.00")]], 2: [[buy(40000, "80.00")]]},
    "icebergs": {2: [[buy(2000, "79.95", peak=200)], [buy(2000, "79.95", peak=500)]]},
    "circuit-breaker": {0: ["72.00", "75.95"], 2: [[sell(500, "75.50")]]},
    "equity-close": {0: [[buy(200, "82.00")]]},
}


def mistakes_in(lesson):
    changed = TODAYS.get(lesson.name, {}) if lesson.scenario.rules.era == "today" else {}
    return [changed.get(number, mistakes) for number, mistakes in enumerate(MISTAKES[lesson.name])]
