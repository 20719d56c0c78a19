"""`reckon edit`: the page, kept current, on which a routine is changed by dragging it."""
