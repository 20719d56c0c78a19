"""Reads a routine from a team's source, without running it.

document.py has a file's bytes, and file.py its syntax. names.py follows a name to where it was
typed, and figures.py does so for a number. outline.py lists a routine as the rows of rows.py.
"""
