"""Classes, rosters and seat cards, and the trainers' own list."""
