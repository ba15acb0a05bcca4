"""The start page, and a student's ways in and out."""
