"""Binding the server's ports before it starts, so that a taken one is a clear error."""

import socket
from collections.abc import Mapping
from ipaddress import ip_address
from typing import Any


def bind(host: str, port: int, flag: str, kind: socket.SocketKind = socket.SOCK_STREAM) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        if kind == socket.SOCK_STREAM:
            return socket.create_server((host, port), family=family, backlog=1024)
        datagrams = socket.socket(family, kind)
        datagrams.bind((host, port))
    except OSError as error:
        reason = (error.strerror or str(error)).partition(" (")[0]
        raise SystemExit(f"Cannot listen on {host}, port {port}: {reason}. Try another {flag} or --host.") from None
    return datagrams


def gateway_sockets(host: str, given: Mapping[str, Any]) -> tuple[dict[str, socket.socket], tuple[str, int] | None]:
    """The bound socket of each gateway that was asked for, and the address that the MoldUDP64 feed goes to."""
    if given.get("fix_check_time") and given.get("fix_port") is None:
        raise SystemExit("--fix-check-time needs --fix-port, which opens the FIX gateway.")
    ports = {name: given.get(f"{name}_port") for name in ("fix", "ouch", "itch", "glimpse")}
    sockets = {name: bind(host, port, f"--{name}-port") for name, port in ports.items() if port is not None}
    if (address := given.get("itch_address")) is None:
        if given.get("rewind_port") is not None:
            raise SystemExit("--rewind-port needs --itch-address, which says where the feed goes.")
        return sockets, None
    sender = sockets["rewind"] = bind(host, given.get("rewind_port") or 0, "--rewind-port", socket.SOCK_DGRAM)
    try:
        found = socket.getaddrinfo(address[0], address[1], sender.family, socket.SOCK_DGRAM)[0][4]
    except OSError as error:
        raise SystemExit(f"Cannot send to {address[0]}: {error.strerror}. Try another --itch-address.") from None
    if ip_address(sender.getsockname()[0]).is_loopback and not ip_address(found[0]).is_loopback:
        raise SystemExit(f"A server on {host} cannot send to {address[0]}. Open it to the network with --host.")
    return sockets, (str(found[0]), address[1])
