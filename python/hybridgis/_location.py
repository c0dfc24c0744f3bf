"""Where the solver's program is."""

import os
from pathlib import Path


def solver_path() -> Path:
    """Find the `hgis` that came in the wheel, unless HYBRIDGIS_SOLVER names another build of the same version."""
    own = Path(__file__).parent / "_solver" / ("hgis.exe" if os.name == "nt" else "hgis")
    path = Path(os.environ.get("HYBRIDGIS_SOLVER") or own)
    if not path.is_file():
        raise RuntimeError(f"The solver is missing at {path}. Install the wheel, or set HYBRIDGIS_SOLVER to an hgis.")
    return path.absolute()
