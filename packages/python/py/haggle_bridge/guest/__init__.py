"""Haggle's agents in a world that scml plays."""
