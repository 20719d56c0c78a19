"""A MicroPython like the brain's, for tests and benchmarks. The simulator does not need it."""
