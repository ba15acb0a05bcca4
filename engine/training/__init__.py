"""What is asked of a student: drills, tasks and their marking."""
