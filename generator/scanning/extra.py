"""The libraries that only reading scans needs."""

from importlib import import_module
from importlib.util import find_spec

from generator.errors import InputError

_MEND = "Install it with: pip install 'geoexam[scan]'"


def require_extra() -> None:
    try:
        for module in ("cv2", "onnxruntime", "zxingcpp", "pi_heif"):
            import_module(module)
    except ImportError as error:
        raise InputError(f"Reading scans needs the scan extra ({error}). {_MEND}") from None
    if not find_spec("rapidocr"):  # Only its model is used.
        raise InputError(f"Reading scans needs the scan extra (No module named 'rapidocr'). {_MEND}")
