"""Changes a team's source, as a tidy hand would. Every other byte stays as it was.

Each edit works out a `Patch` from an outline, or raises UserError. history.py then writes it.
"""
