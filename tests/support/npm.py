"""The npm packages that tests use, installed by name into tests/.npm on first use, or by running this file."""

import shutil
import subprocess
from pathlib import Path

import pytest
from filelock import FileLock

VERSIONS = {"axe-core": "4.14.1", "scorm-again": "3.4.3"}
FOLDER = Path(__file__).parents[1] / ".npm"


def installed(name):
    pinned = f"{name}@{VERSIONS[name]}"
    prefix = FOLDER / pinned
    prefix.mkdir(parents=True, exist_ok=True)
    with FileLock(prefix / "lock"):
        if not (prefix / "installed").exists():
            options = ["--no-save", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund"]
            command = [shutil.which("npm") or "npm", "install", "--prefix", prefix, *options, pinned]
            subprocess.run(command, check=True, capture_output=True, text=True)
            (prefix / "installed").touch()
    return prefix / "node_modules" / name


def package_file(name, path):
    """A file of a package, as text. The test skips if the package cannot be had."""
    try:
        return (installed(name) / path).read_text(encoding="utf-8")
    except (FileNotFoundError, subprocess.CalledProcessError) as error:
        pytest.skip(f"npm could not install {name}: {getattr(error, 'stderr', error)}")


if __name__ == "__main__":
    for name in VERSIONS:
        installed(name)
