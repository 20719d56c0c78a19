import pytest

from reckon.tracking import health as states
from reckon.tracking.health import Health


def after(*happenings, is_lent=False):
    said = []
    health = Health(said.append)
    health.is_lent = is_lent
    for each in happenings:
        getattr(health, f"on_{each}")()
    return health.state, health.is_out, [message.split(":")[0] for message in said]


@pytest.mark.parametrize(
    ("happenings", "state", "is_out", "said"),
    [
        ("doubt", states.SUSPECT, False, []),
        ("doubt doubt_cleared", states.SOUND, False, []),
        ("doubt stopped doubt_cleared", states.STOPPED, True, ["has stopped counting"]),
        ("stopped answer", states.STOPPED, True, ["has stopped counting"]),
        ("stopped keeping_up", states.SOUND, False, ["has stopped counting", "is back"]),
        ("silence silence keeping_up", states.SILENT, True, ["does not answer"]),
        ("silence answer answer", states.SOUND, False, ["does not answer", "is back"]),
        ("reversed silence answer keeping_up", states.REVERSED, True, ["counts backwards"]),
    ],
)
def test_each_change_is_said_once(happenings, state, is_out, said):
    assert after(*happenings.split()) == (state, is_out, said)


def test_a_lent_motor_is_not_blamed_but_its_cable_is_afterwards():
    said = ["is lent or reclaimed"] * 2 + ["does not answer"]
    assert after("silence", "answer", "silence", is_lent=True) == (states.SILENT, True, said)
