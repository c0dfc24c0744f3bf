"""The command `hgis`. It lies outside the package, because importing that takes longer than a small solve."""

import os
import sys

_INTERNAL_ERROR = 3


def main() -> None:
    """Hand the arguments to the solver, and end as it ends."""
    own = os.path.join(os.path.dirname(__file__), "hybridgis", "_solver", "hgis.exe" if os.name == "nt" else "hgis")
    # The variable is not passed on, since it may name this very command.
    solver = os.environ.pop("HYBRIDGIS_SOLVER", "") or own
    try:
        _run([solver, *sys.argv[1:]])
    except OSError as error:
        print(f"error: The solver at {solver} cannot be started: {error.strerror}.", file=sys.stderr)
        sys.exit(_INTERNAL_ERROR)


def _run(command: list[str]) -> None:
    if sys.platform == "win32":
        import signal
        import subprocess

        # Windows cannot replace a process. Ctrl-C reaches both, and this one waits while the solver saves its set.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    else:
        # The solver takes over this process, and with it the signals and the streams.
        os.execv(command[0], command)
