"""Tasks: what a lesson or an exam asks of a student, marked on its outcome."""
