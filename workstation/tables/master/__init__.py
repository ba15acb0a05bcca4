"""The exchange's contract master (`viopms_YYYYMMDD.csv`) or equity bulletin (`thbYYYYMMDD1.csv`), as a scenario."""
