"""Override, 2026-27. docs/reference/fields.md gives the sources."""

from .field import Field

OVERRIDE = Field(
    "Override",
    elements=(
        ("centre goal", 0, 0, 5.61, 0, 8.77),
        ("neutral goal", -47.09, 23.55, 5.61, 0, 5.77),
        ("neutral goal", -23.55, 47.09, 5.61, 0, 5.77),
        ("red goal", -47.09, -23.55, 5.61, 0, 3.25),
        ("red goal", -23.55, -47.09, 5.61, 0, 3.25),
        ("loader", -68.33, 58.76, 3.74, 4.02, 14.4),
        ("loader", -68.33, -58.76, 3.74, 4.02, 14.4),
    ),
    pieces=(
        ("cups", -68.67, 23.55, 3.16, 9.5, 6.48),
        ("cups", -68.67, -23.55, 3.16, 9.5, 6.48),
        ("cups", 23.55, -68.67, 9.5, 3.16, 6.48),
        ("cups", -23.55, -68.67, 9.5, 3.16, 6.48),
        ("cup", -47.09, 47.09, 3.16, 0, 6.48),
        ("cup", -23.55, 23.55, 3.16, 0, 6.48),
        ("cup and pin", -47.09, -47.09, 3.16, 0, 9.7),
        ("cup and pin", -23.55, -23.55, 3.16, 0, 9.7),
        ("cup and pin", -23.55, 0, 3.16, 0, 9.7),
        ("cup and pin", 0, -23.55, 3.16, 0, 9.7),
        # In the middle cup of each three, and in the goals that are not red or blue.
        ("pin", -68.67, 23.55, 3.16, 0, 9.7),
        ("pin", -68.67, -23.55, 3.16, 0, 9.7),
        ("pin", 23.55, -68.67, 3.16, 0, 9.7),
        ("pin", -23.55, -68.67, 3.16, 0, 9.7),
        ("pin", -47.09, 23.55, 3.16, 0, 9),
        ("pin", -23.55, 47.09, 3.16, 0, 9),
        ("pin", 0, 0, 3.16, 0, 12),
    ),
    marks=(
        ("toggle", -69.25, 0, 2, 26, 0),
        ("toggle", 0, -69.25, 26, 2, 0),
        ("load zone", -64.375, 58.425, 11.75, 23.65, 0),
        ("load zone", -64.375, -58.425, 11.75, 23.65, 0),
    ),
    swaps=True,
    rules={
        # Round the far side of the midfield, which is open to both.
        "line": ((-70.25, 70.25), (-12, 12), (0, 24), (24, 0), (12, -12), (70.25, -70.25)),
        "start_cube": 18,
        # A toggle sits on top of the wall.
        "start_under": ("toggle",),
        "skills_start": (-1, 0),
        "end_off_wall": True,
        "drive_watts": 55,
    },
)
