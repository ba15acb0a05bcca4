"""A hand that presses twice. Each press states its own time, so a busy machine cannot stretch the gap between them."""

import time

from playwright.sync_api import expect

QUICK, DELIBERATE = 0.18, 0.6  # seconds from one press to the next


class Hand:
    """It stays over the place where a control was at first. `means` is "mouse", "touch" or "Enter"."""

    def __init__(self, control, means="mouse"):
        control.hover()
        if means == "Enter":
            control.focus()
        box = control.bounding_box()
        self._place = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        self._page = control.page
        self._browser = control.page.context.new_cdp_session(control.page)
        self._means = means
        self._at = None

    def press(self, after=QUICK, count=1):
        """`count` is the system's own count of clicks. A remote desktop or a shaky hand leaves it at one."""
        self._at = time.time() if self._at is None else self._at + after
        if after >= DELIBERATE:
            time.sleep(max(0, self._at - time.time()))
            expect(self._page.locator("#just-pressed")).to_have_count(0)
        for method, event in self._events(count):
            self._browser.send(f"Input.{method}", event | {"timestamp": self._at})
        return self

    def _events(self, count):
        if self._means == "touch":
            self._place["x"] += 3  # a finger never lands on the same point
            touches = (("touchStart", [self._place]), ("touchEnd", []))
            return [("dispatchTouchEvent", {"type": type, "touchPoints": points}) for type, points in touches]
        if self._means == "Enter":
            key = {"key": "Enter", "code": "Enter", "windowsVirtualKeyCode": 13, "text": "\r"}
            return [("dispatchKeyEvent", key | {"type": type}) for type in ("keyDown", "keyUp")]
        button = self._place | {"button": "left", "clickCount": count}
        return [("dispatchMouseEvent", button | {"type": type}) for type in ("mousePressed", "mouseReleased")]
