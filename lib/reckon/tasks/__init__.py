"""Who does what, and when: the three tasks, and what they share."""
