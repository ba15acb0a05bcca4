"""The addresses at which people reach this server, and their QR codes."""

from ipaddress import ip_address
from urllib.parse import urlsplit

import ifaddr
import segno
from django.conf import settings
from django.http import HttpRequest
from markupsafe import Markup

_EVERYWHERE = ("0.0.0.0", "::")
_VIRTUAL_ADAPTERS = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "virtualbox", "vmware", "hyper-v")


def local_address(port: int) -> str:
    """The address for a browser on the server's own computer."""
    host = settings.LISTEN_HOST
    return _address({"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host), port)


def network_addresses(port: int) -> list[str]:
    """The addresses for other computers, the likeliest first. Empty when the server listens on loopback alone."""
    if settings.LOOPBACK_ONLY:
        return []
    if settings.LISTEN_HOST not in _EVERYWHERE:
        return [_address(settings.LISTEN_HOST, port)]
    adapters = sorted(ifaddr.get_adapters(), key=lambda a: a.nice_name.lower().startswith(_VIRTUAL_ADAPTERS))
    found = (ip_address(ip.ip) for adapter in adapters for ip in adapter.ips if isinstance(ip.ip, str))
    return [_address(str(ip), port) for ip in found if not ip.is_loopback and not ip.is_link_local]


def shared_address(request: HttpRequest, path: str) -> str | None:
    """A link that works on someone else's device, or None when no link could."""
    if urlsplit(f"//{request.get_host()}").hostname not in ("localhost", "127.0.0.1", "::1"):
        return request.build_absolute_uri(path)
    return next((address + path for address in network_addresses(int(request.get_port()))), None)


def qr_code(link: str) -> Markup:
    return Markup(segno.make(link, micro=False).svg_inline(omitsize=True, light="#fff", border=3, svgclass="qr"))


def _address(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
