"""Warnings that point to the user's own line."""

import inspect
import warnings


class SolverWarning(UserWarning):
    """Something was odd about the input or the run. The answer holds for the input as the message describes it."""


def warn(message: str) -> None:
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SolverWarning, stacklevel=level)
