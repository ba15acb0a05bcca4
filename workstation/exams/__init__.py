"""Exams: building, sitting, marking, results and certificates."""
