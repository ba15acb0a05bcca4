"""What a seat's screen costs its browser and the network, in Chromium.

A frame's cost is the main thread's busy time divided by the frames received, before and after the seat has entered
200 orders. Then the Trade layout runs in a busy market at x5, with the processor slowed four times.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

if __name__ == "__main__":  # a script's own folder comes first in the path, where engine.py would hide the package
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

from playwright.sync_api import Page, expect, sync_playwright

from benchmarks import figures
from tools.browser import launch
from tools.clients import Visitor
from tools.server import Server

ORDERS = 200
COUNT_FRAMES = """{
  window.received = { frames: 0, bytes: 0 };
  WebSocket = class extends WebSocket {
    constructor(address) {
      super(address);
      this.addEventListener("message", ({ data }) => (received.frames++, (received.bytes += data.length)));
    }
  };
}"""


class Cost(NamedTuple):
    frame_ms: float
    busy_percent: float
    kilobytes_a_second: float


def measure(page: Page, seconds: float, slowed: int = 1) -> Cost:
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable")
    session.send("Emulation.setCPUThrottlingRate", {"rate": slowed})

    def read() -> list[float]:
        metrics = {one["name"]: one["value"] for one in session.send("Performance.getMetrics")["metrics"]}
        return [metrics["Timestamp"], metrics["TaskDuration"], *page.evaluate("[received.frames, received.bytes]")]

    page.wait_for_timeout(1000)
    before = read()
    page.wait_for_timeout(1000 * seconds)
    passed, busy, frames, size = (now - then for now, then in zip(read(), before, strict=True))
    session.detach()
    return Cost(round(1000 * busy / frames, 1), round(100 * busy / passed), round(size / passed / 1000, 1))


def run(server: Server, page: Page, seconds: float) -> dict[str, float]:
    trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
    student = Visitor(server.url).join(trainer.make_room("volatile"), "Seat")
    with trainer.terminal() as desk:
        desk.do("go_to", time="09:40")
        desk.wait(lambda: desk.facts["clock"] >= "09:40")
        desk.do("clock", running=True, speed=5)
    cookies = student.http.cookies.items()
    page.context.add_cookies([{"name": name, "value": value, "url": server.url} for name, value in cookies])
    page.add_init_script(COUNT_FRAMES)
    page.goto(server.url + student.place)
    learn = measure(page, seconds)

    with student.terminal() as terminal:
        for number in range(ORDERS):
            order = {"contract": "F_XU0301226", "side": "buy", "quantity": "1", "price": str(13000 + number)}
            page.wait_for_timeout(60)  # a seat's requests are limited
            terminal.do("enter", **order)
    expect(page.locator("#orders-label")).to_have_attribute("data-count", str(ORDERS))
    with_orders = measure(page, seconds)

    page.select_option("#layout", "trade")
    trade = measure(page, seconds, slowed=4)
    return {
        "frame_ms": learn.frame_ms,
        "frame_ms_after_200_orders": with_orders.frame_ms,
        "trade_slowed_busy_percent": trade.busy_percent,
        "learn_kilobytes_a_second": learn.kilobytes_a_second,
        "trade_kilobytes_a_second": trade.kilobytes_a_second,
    }


def main() -> None:
    parser = figures.parser(__doc__)
    parser.add_argument("--seconds", type=float, default=10, help="how long each of the three measurements lasts")
    options = parser.parse_args()
    with TemporaryDirectory() as folder, Server(Path(folder) / "data") as server, sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        figures.show(run(server, page, options.seconds), as_json=options.json)


if __name__ == "__main__":
    main()
