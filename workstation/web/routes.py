"""Django's `path`, with `<id:name>` for a number that a database can hold. A longer one is simply no page."""

from django.urls import path, register_converter
from django.urls.converters import IntConverter

__all__ = ["path"]


class IdConverter(IntConverter):
    regex = "[0-9]{1,18}"


register_converter(IdConverter, "id")
