"""The VM's `vex` module. Every name in it leads to the simulator's."""

import _host

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_simulator = _host.vex()


class _Device:
    """The library asks isinstance() about devices, so their classes must be real ones."""

    _remote: "Any"

    def __init__(self, *arguments: "Any", **keywords: "Any") -> None:
        given = [each._remote if isinstance(each, _Device) else each for each in arguments]
        self._remote = getattr(_simulator, type(self).__name__)(*given, **keywords)

    def __getattr__(self, name: str) -> "Any":
        value = getattr(self._remote, name)
        setattr(self, name, value)
        return value


for _name in _simulator.__all__:
    _is_device = _name in (
        "Motor",
        "MotorGroup",
        "Rotation",
        "Encoder",
        "Inertial",
        "Distance",
        "Gps",
    )
    globals()[_name] = type(_name, (_Device,), {}) if _is_device else getattr(_simulator, _name)
