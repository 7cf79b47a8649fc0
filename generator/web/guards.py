"""Keeps other sites out: by the name that a request was sent to, where it came from, and the token."""

import ipaddress
import secrets
import socket
from collections.abc import Collection, Sequence
from urllib.parse import urlsplit

from flask import request
from werkzeug.exceptions import BadRequest, Forbidden, Unauthorized
from werkzeug.wrappers import Response

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; font-src 'self'; "
        "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}
_OPEN_MARKING = "Open the marking address that geoexam printed or linked to when it last started."
_PROXY_HEADERS = ("forwarded", "via", "x-forwarded-", "x-real-ip")


def add_headers(response: Response, framed_by: Sequence[str] = ()) -> Response:
    response.headers.update(_HEADERS)
    if framed_by:
        response.headers["Content-Security-Policy"] = _HEADERS["Content-Security-Policy"].replace(
            "frame-ancestors 'none'", f"frame-ancestors {' '.join(framed_by)}"
        )
        del response.headers["X-Frame-Options"]  # It cannot name a site.
    if request.endpoint not in ("static", "document_css"):
        response.headers["Cache-Control"] = "no-store"
    return response


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def require_known_name(host: str, allowed: Collection[str] = ()) -> None:
    """A site that points its own name at this machine (DNS rebinding) still sends that name."""
    try:
        name = urlsplit(f"//{request.headers.get('Host', '')}").hostname or ""
    except ValueError:
        raise BadRequest("The Host header is not a host.") from None
    own = {"localhost", host.lower()} | (set() if is_loopback(host) else {socket.gethostname().lower()})
    if name not in own and name.removesuffix(".") not in allowed and not _address(name):
        raise Forbidden(
            "This server does not answer to that name. Use the address that it printed. "
            "Whoever runs it can allow another name for practice, with --allow-host."
        )


def require_own_name(host: str) -> None:
    """For a lecturer's pages: sent to this server's own name, and straight to it.

    A proxy may put that name in place of its own. It then shows by a header or, as nginx does when
    told nothing, by speaking HTTP/1.0, which no browser does.
    """
    require_known_name(host)
    is_relayed = any(name.lower().startswith(_PROXY_HEADERS) for name, _ in request.headers)
    if is_relayed or request.environ.get("SERVER_PROTOCOL") == "HTTP/1.0":
        raise Forbidden("This page is not served through a proxy. Use the address that the server printed.")


def require_own_page() -> None:
    """Another port of the same machine is another origin."""
    origin = request.headers.get("Origin")
    foreign = origin is not None and origin.partition("://")[2] != request.headers.get("Host")
    if foreign or request.headers.get("Sec-Fetch-Site", "none") not in ("same-origin", "none"):
        raise Forbidden("Only this server's own page may ask for this.")


def require_token(token: str, advice: str = _OPEN_MARKING) -> None:
    """It travels in a header. A cookie would also go to every other port of this machine."""
    sent = request.headers.get("Authorization", "")
    if not secrets.compare_digest(sent.encode(), f"Bearer {token}".encode()):
        raise Unauthorized(advice)
