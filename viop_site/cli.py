"""The `viop` command. Each subcommand imports what it needs, so that `viop run` starts without Django."""

import argparse
import io
import os
import re
import sys
from datetime import date
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from workstation.i18n.language import CODES


def main(argv: list[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows code page lacks some Turkish letters
            stream.reconfigure(errors="replace", line_buffering=True)
    module, function = arguments.command.split(":")
    try:
        status: int = getattr(import_module(f"viop_site.commands.{module}"), function)(arguments)
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)


def _host(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9._:%-]+", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not an address or a computer's name")
    return text


def _address(text: str) -> tuple[str, int]:
    host, _, port = text.rpartition(":")
    if not host or not _port(port):
        raise argparse.ArgumentTypeError(f"{text!r} is not an address and a port, such as 239.1.1.1:9005")
    return _host(host.strip("[]")), int(port)


def _count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 100_000:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 1 to 100000")
    return int(text)


def _date(text: str) -> date:
    try:
        if 2000 <= (day := date.fromisoformat(text)).year <= 2099:
            return day
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a date such as 2026-12-21")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="viop", description="VIOP Workstation, an independent training simulator.")
    parser.add_argument("--version", action="version", version=version("viop-workstation"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    data = argparse.ArgumentParser(add_help=False)
    data.add_argument("--data", metavar="DIR", type=Path, help="the data folder (default: one in your user profile)")
    address = argparse.ArgumentParser(add_help=False)
    address.add_argument(
        "--host", default="127.0.0.1", type=_host, help="0.0.0.0 opens it to the network (default: %(default)s)"
    )
    address.add_argument("--port", default=8000, type=_port, help="0 picks a free one (default: %(default)s)")
    language = argparse.ArgumentParser(add_help=False)
    language.add_argument("--language", choices=CODES, default="en")

    serve = commands.add_parser("serve", parents=[address, data], help="run the web workstation")
    serve.add_argument("--scenario", metavar="FILE", type=Path, help="play its steps, and leave that room running")
    serve.add_argument("--again", action="store_true", help="start --scenario afresh, instead of carrying it on")
    gateways = serve.add_argument_group("gateways", "Each is off until it is given a port. 0 picks a free one.")
    for name in ("fix", "ouch", "itch", "glimpse"):
        gateways.add_argument(f"--{name}-port", metavar="PORT", type=_port)
    gateways.add_argument(
        "--fix-check-time", action="store_true", help="refuse a SendingTime over two minutes off this computer's clock"
    )
    gateways.add_argument("--itch-address", metavar="HOST:PORT", type=_address, help="where MoldUDP64 packets go")
    gateways.add_argument("--rewind-port", metavar="PORT", type=_port, help="for their re-requests, over UDP")
    serve.set_defaults(command="serve:serve")

    demo = commands.add_parser("demo", parents=[address, data], help="serve, and show a three-minute opening")
    demo.add_argument("--no-browser", action="store_true", help="only print the demonstration's address")
    demo.set_defaults(command="demo:demo")

    drill = commands.add_parser("drill", parents=[language], help="print a worksheet and its key")
    drill.add_argument("kind", choices=["auction"])
    drill.add_argument("--count", metavar="N", type=_count, default=10, help="how many drills (default: %(default)s)")
    drill.add_argument("--seed", metavar="S", type=int, help="the same seed gives the same sheet (default: a new one)")
    drill.add_argument("--json", action="store_true", help="print one line of JSON a drill")
    drill.set_defaults(command="drill:drill")

    run = commands.add_parser("run", parents=[language], help="play scenario files, with no server")
    run.add_argument("files", metavar="FILE", nargs="+", type=Path)
    run.add_argument("--json", action="store_true", help="print one JSON report a file, instead of the story")
    run.add_argument("--edition", metavar="NAME", help="play by this edition of the rules, such as viop-2026")
    run.add_argument(
        "--overrides", metavar="FILE", type=Path, help="change single rules, as in docs/trainer/editions.md"
    )
    run.add_argument("--reports", metavar="DIR", type=Path, help="write each day's bulletin and reports there")
    run.set_defaults(command="run:run")

    contracts = commands.add_parser("contracts", parents=[language], help="list the exchange's contract master")
    contracts.add_argument("file", metavar="FILE", type=Path, help="viopms_YYYYMMDD.csv, also as Excel has saved it")
    contracts.add_argument("--date", type=_date, help="the file's day (default: the one in its name)")
    output = contracts.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print one line of JSON a contract")
    output.add_argument("--scenario", action="store_true", help="print a scenario file for that day")
    contracts.set_defaults(command="contracts:contracts")

    for name, does in (
        ("backup", "save the data folder in a zip file"),
        ("restore", "put a backup in the data folder"),
    ):
        copying = commands.add_parser(name, parents=[data], help=does)
        copying.add_argument("file", metavar="FILE", type=Path)
        copying.set_defaults(command=f"backup:{name}")

    dictionary = commands.add_parser("fix-dictionary", help="write the FIX data dictionaries for QuickFIX")
    dictionary.add_argument("folder", metavar="DIR", type=Path)
    dictionary.set_defaults(command="dictionary:dictionary")

    reset = commands.add_parser("reset-password", parents=[data], help="set a trainer's forgotten password")
    reset.add_argument("username", nargs="?", help="leave it out to list the trainers")
    reset.set_defaults(command="password:reset_password")
    return parser
