"""How the practice site is reached when it stands behind a reverse proxy: its names, its path, and who may frame it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from generator.errors import InputError

_NAME = r"[a-z0-9_-]+(?:\.[a-z0-9_-]+)*"
_ADDRESS = re.compile(rf"(?:(?P<scheme>https?)://)?(?P<name>{_NAME})\.?(?P<port>:[0-9]{{1,5}})?(?:[/?#]\S*)?")
_PREFIX = re.compile(r"(?:/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*")


@dataclass(frozen=True)
class Hosting:
    """`prefix` is empty or like /soil/practice, and each of `framed_by` is like https://moodle.example.edu."""

    names: tuple[str, ...] = ()
    prefix: str = ""
    framed_by: tuple[str, ...] = ()

    @classmethod
    def from_options(cls, names: Iterable[str], prefix: str, framed_by: Iterable[str]) -> Hosting:
        """A whole address may be pasted where a name is wanted."""
        path = f"/{prefix.strip().strip('/')}".rstrip("/")
        if not _PREFIX.fullmatch(path):
            raise InputError(
                f"--prefix takes a path of letters, digits and hyphens, such as /soil, not '{prefix}'."
            )
        sites = (_address("--allow-frame", site, "https://moodle.example.edu") for site in framed_by)
        return cls(
            tuple(_address("--allow-host", name, "soil.example.edu")["name"] for name in names),
            path,
            tuple(f"{site['scheme'] or 'https'}://{site['name']}{site['port'] or ''}" for site in sites),
        )

    @property
    def is_public(self) -> bool:
        return bool(self.names or self.prefix or self.framed_by)


def _address(option: str, typed: str, example: str) -> re.Match[str]:
    found = _ADDRESS.fullmatch(typed.strip().lower())
    if not found:
        raise InputError(
            f"{option} takes one site, such as {example}, not '{typed}'. Repeat it for another site."
        )
    return found


def under_prefix(app: WSGIApplication, prefix: str) -> WSGIApplication:
    """Every link gains the prefix. Some proxies take it off a request and some do not, so both are answered."""

    def prefixed(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if f"{path}/".startswith(f"{prefix}/"):
            path = path.removeprefix(prefix)
        return app({**environ, "SCRIPT_NAME": prefix, "PATH_INFO": path or "/"}, start_response)

    return prefixed
