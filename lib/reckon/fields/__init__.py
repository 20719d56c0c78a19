"""The seasons' fields, for `Chassis(field=)`. docs/reference/fields.md shows how to add one."""

from .field import Field
from .override import OVERRIDE
from .push_back import PUSH_BACK

__all__ = ["OVERRIDE", "PUSH_BACK", "Field"]
