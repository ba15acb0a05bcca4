"""Rules for the whole suite: which tests are slow, the order in which files run, and that no test is skipped."""

import pytest

pytest_plugins = ["tests.in_process"]

SLOW_FIXTURES = {"browser", "gateway_server", "server", "shared_server"}


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    """Marks the tests that use a real server or a browser as slow, and runs their files first.

    The short files then fill the end of a parallel run. The browser's files stay together, so that each process
    starts their server and Chromium once.
    """
    for item in items:
        if SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)
    yield
    in_browser = {item.path for item in items if "browser" in item.fixturenames}
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: (item.path not in in_browser, item.path not in slow, item.path))


def _forbid_skip(report):
    """A check that did not run must not pass for one that did."""
    if report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped. {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))
