"""The seasons' fields, for `Chassis(field=)`. docs/fields.md says how to write another."""

from .field import Field
from .override import OVERRIDE
from .push_back import PUSH_BACK

__all__ = ["OVERRIDE", "PUSH_BACK", "Field"]
