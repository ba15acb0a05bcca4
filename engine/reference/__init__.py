"""Reference data: prices and ticks, times, the calendar, contracts and rule editions."""
