"""Developers' scripts. They are not part of the installed product."""
