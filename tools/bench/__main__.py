"""`make bench`: prints the benchmarks' tables. Name some tables to get only those."""

import sys
from pathlib import Path

from reckon_tools.errors import UserError

from .brain_tables import arm, budget, endurance, threads
from .editor import editor
from .first_run import setup
from .joins import joins
from .miswiring import wiring
from .motion_tables import fleet, lag, late, moves, response
from .paths import paths
from .pid import fit_gains
from .pose_tables import faults, mishaps, real_drive, rough, routine, shaking
from .recovery import recovery
from .route_tables import generated_routes, routes, season

_DRIVING = response, moves, routine, faults, mishaps, rough, shaking, fleet, lag, paths, late
_ROUTES = routes, generated_routes, joins, season, recovery, editor, setup, wiring
TABLES = {table.__name__: table for table in (*_DRIVING, *_ROUTES, threads, budget, arm, endurance)}

if __name__ == "__main__":
    if sys.argv[1:] == ["--refit"]:
        print("FITTED_GAINS =", tuple(fit_gains()))
    elif len(sys.argv) == 2 and Path(sys.argv[1]).is_file():
        real_drive(Path(sys.argv[1]))
    elif set(sys.argv[1:]) <= set(TABLES):
        for chosen in sys.argv[1:] or TABLES:
            try:
                TABLES[chosen]()
            except UserError as error:
                sys.exit(str(error))
    else:
        sys.exit(f"Give --refit, a real drive's log, or any of: {' '.join(TABLES)}")
