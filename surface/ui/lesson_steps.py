"""The lesson's steps, under the name by which two tests import them."""

from surface.ui.lesson import STEPS

__all__ = ["STEPS"]
