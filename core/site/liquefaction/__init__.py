"""Liquefaction from boring logs: the safety factor FL at each test, the index PL at each log, and a map of it."""
