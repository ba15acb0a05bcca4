"""The Django project and the `viop` command."""
