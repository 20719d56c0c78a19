"""Push Back, 2025-26. docs/reference/fields.md gives the sources."""

from .field import Field

# The goals' heights are not known, so they count as tall as the wall.
PUSH_BACK = Field(
    "Push Back",
    elements=(
        ("long goal's leg", -22.6, 47.1, 3.5, 3.5, 12),
        ("long goal's leg", -22.6, -47.1, 3.5, 3.5, 12),
        ("centre goals' feet", 0, 0, 10, 0, 12),
        ("loader", -67.7, 46.8, 5.5, 0, 21.34),
        ("loader", -67.7, -46.8, 5.5, 0, 21.34),
    ),
    pieces=(
        ("long goal", 0, 47.1, 48.8, 5.5, 12),
        ("centre goal", 0, 0, 22.6, 5.5, 12, 45),
        ("centre goal", 0, 0, 22.6, 5.5, 12, -45),
    ),
    marks=(("red park zone", -61.8, 0, 16.9, 18.86, 0),),
    rules={"line": ((0, 70.25), (0, -70.25))},
)
