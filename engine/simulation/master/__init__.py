"""The exchange's contract master (`viopms_YYYYMMDD.csv`), read into a scenario for that day."""
