"""Reads the options that plug a simulated robot in wrongly."""

import re
from collections.abc import Sequence

import vex

from ..build import Program
from ..errors import UserError
from ..world.robot import port_name
from ..world.wiring import Port, Wiring
from .simulation import start_up

_SIDES = "sides"
_PORT = r"[1-9]|1\d|2[01]|(?:[1-9]|1\d|2[01])?[a-h]"


def parse_wiring(reversals: Sequence[str], swaps: Sequence[str]) -> Wiring:
    """From texts such as "1,2,3", and such as "11,12" or "sides"."""
    ports = [port for text in reversals for port in _parse_ports(text, "--reversed", "1,2,3")]
    pairs = [_parse_pair(text) for text in swaps if text.lower() != _SIDES]
    return Wiring(frozenset(ports), tuple(pairs), len(pairs) < len(swaps))


def check_wiring(program: Program, wiring: Wiring) -> None:
    """Raises UserError unless the `program` has something on each port that can be miswired so."""
    if not wiring.ports:
        return
    world = start_up(program, until=lambda simulation: simulation.world.robot).world
    if not world.robot:
        return  # The run itself will say why.
    motors = {port for wheel in world.robot.motors for port, _ in wheel}
    trackers = {tracker.port for tracker in world.robot.trackers}
    imus = {port for port, device in world.devices.items() if isinstance(device, vex.Inertial)}
    for port in wiring.reversed - motors - trackers - imus:
        raise UserError(
            f"--reversed: port {port_name(port)} has no drive motor, tracking wheel or IMU. Check"
            " the number."
        )
    for pair in wiring.swapped:
        if not (set(pair) <= motors or set(pair) <= trackers):
            raise UserError(
                f"--swapped {','.join(map(port_name, pair))}: name two drive motors, or two"
                " tracking wheels. For a cable that is in no port, use --pull."
            )


def _parse_pair(text: str) -> tuple[Port, Port]:
    ports = _parse_ports(text, "--swapped", f"11,12, or else {_SIDES}")
    if len(set(ports)) != 2 or len(ports) != 2:
        raise UserError(f"--swapped {text}: give two ports, as in 11,12, or else {_SIDES}.")
    return ports[0], ports[1]


def _parse_ports(text: str, option: str, example: str) -> list[Port]:
    names = [name.strip() for name in text.lower().split(",")]
    if not all(re.fullmatch(_PORT, name) for name in names):
        raise UserError(f"{option} {text}: give ports from 1 to 21 or A to H, as in {example}.")
    return [int(name) - 1 if name.isdigit() else name for name in names]
