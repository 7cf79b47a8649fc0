"""The documented place of `open_build`."""

from generator.record.saved_build import SavedBuild, open_build

__all__ = ["SavedBuild", "open_build"]
