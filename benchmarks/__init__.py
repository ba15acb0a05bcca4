"""Measurements. Being a package lets tools tell `benchmarks.engine` from the `engine` that it measures."""
