"""Sensors of colour and shape. They never see anything: the field has no game pieces."""

from ._device import IdleDevice
from ._screens import Color
from ._threads import never
from ._units import PERCENT, GestureType


class Optical(IdleDevice):
    class Gesture:
        def __init__(self) -> None:
            self.type = GestureType.NONE
            self.udata = self.ddata = self.ldata = self.rdata = self.count = 0

    def hue(self) -> float:
        return 0.0

    def brightness(self, readraw: bool = False) -> float:
        return 0.0

    def color(self) -> Color:
        return Color.BLACK

    def rgb(self, raw: bool = False) -> tuple[float, float, float, float]:
        """Red, green, blue and brightness."""
        return 0.0, 0.0, 0.0, 0.0

    def is_near_object(self) -> bool:
        return False

    def get_gesture(self, newobject: bool = False) -> "Optical.Gesture":
        return Optical.Gesture()

    def set_light(self, value: object, units: object = PERCENT) -> None:
        """The lamp lights nothing."""

    def integration_time(self, value: float = -1) -> float:
        """Set the ms that a reading takes, if given, and give them."""
        self._integration: float = value if value > 0 else getattr(self, "_integration", 103.0)
        return self._integration

    def gesture_enable(self) -> None:
        """No hand ever waves."""

    set_light_power = object_detect_threshold = set_light
    gesture_disable = gesture_enable
    object_detected = object_lost = staticmethod(never)
    gesture_up = gesture_down = gesture_left = gesture_right = staticmethod(never)


class VisionObject:
    def __init__(self) -> None:
        self.id = self.originX = self.originY = self.centerX = self.centerY = 0
        self.width = self.height = self.angle = 0
        self.exists = False


class Signature:
    def __init__(
        self,
        index: int,
        p0: float,
        p1: float,
        p2: float,
        p3: float,
        p4: float,
        p5: float,
        sigrange: float,
        sigtype: int,
    ) -> None:
        self._id = index

    def id(self) -> int:
        return self._id


class Code:
    def __init__(self, c1: Signature, *others: Signature) -> None:
        self._signatures = c1, *others

    def id(self) -> int:
        """Its signatures' numbers as the digits of an octal number."""
        return sum(each.id() * 8**place for place, each in enumerate(self._signatures[::-1]))


class Vision(IdleDevice):
    largestObject = VisionObject()

    def take_snapshot(self, index: object, count: int = 1) -> tuple[VisionObject, ...] | None:
        """None, as when a real one finds nothing."""
        return None

    def largest_object(self) -> VisionObject:
        return self.largestObject


class AiVisionObject(VisionObject):
    score = area = 0


class Colordesc:
    """What an AI Vision sensor is to look for: its number, and then what describes it."""

    def __init__(self, index: int, *description: object) -> None:
        self.id = index


class Codedesc(Colordesc):
    pass


class Tagdesc(Colordesc):
    pass


class AiObjdesc(Colordesc):
    pass


class AiVision(IdleDevice):
    ALL_COLORS, ALL_CODES = Colordesc(0xFFFF), Codedesc(0xFFFF)
    ALL_TAGS, ALL_AIOBJS, ALL_OBJECTS = Tagdesc(0xFFFF), AiObjdesc(0xFFFF), Colordesc(0xFFFF)

    def take_snapshot(self, type: object, count: int = 8) -> tuple[AiVisionObject, ...]:
        return ()

    def largest_object(self) -> AiVisionObject:
        return AiVisionObject()

    def object_count(self) -> int:
        return 0

    def color_detection(self, *settings: object) -> None:
        """There is nothing to detect, however it is set."""

    tag_detection = model_detection = color_description = code_description = color_detection
    start_awb = color_detection
