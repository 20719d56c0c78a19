"""Works out a robot's declaration from three moves that are made by hand.

program/ runs on the brain, and transcript.py reads what it printed. layout.py finds which motor is
where. With a team's answers, geometry.py and tracking_wheels.py then find the sizes.
"""

from pathlib import Path

from ..build import Program, build


def build_setup() -> Program:
    """The part that runs on the brain. It never commands a motor."""
    return build(Path(__file__).with_name("program") / "main.py")
