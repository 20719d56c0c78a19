"""Benchmarks, and the simulated robots that they and the tests share."""
