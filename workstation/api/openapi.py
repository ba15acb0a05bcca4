"""The OpenAPI document, made from the table of endpoints."""

import json
import re
from importlib.metadata import version
from typing import Any

import msgspec

from workstation.api import shapes
from workstation.api.calls import ENDPOINTS, Endpoint
from workstation.i18n.language import Language

BASE = "/api/v1/"
NUMBERED = ("room", "order")
_REFERENCE = "#/components/schemas/{name}"


def document(_: Language) -> dict[str, Any]:
    types = [shapes.Failure, *(kind for one in ENDPOINTS for kind in (one.body, one.result) if kind)]
    schemas, components = msgspec.json.schema_components(types, ref_template=_REFERENCE)
    content = {
        kind: {"content": {"application/json": {"schema": one}}} for kind, one in zip(types, schemas, strict=True)
    }
    paths: dict[str, dict[str, Any]] = {}
    for one in ENDPOINTS:
        paths.setdefault(BASE + one.path, {})[one.method.lower()] = {
            "operationId": one.view.__name__,
            "summary": _(one.summary),
            "parameters": _parameters(one),
            **({"requestBody": content[one.body]} if one.body else {}),
            "responses": {
                str(one.status): {"description": _("Done.")} | content[one.result],
                "default": {"description": _("Refused")} | content[shapes.Failure],
            },
        }
    return {
        "openapi": "3.1.0",
        "info": {"title": "VIOP Workstation", "version": version("viop-workstation")},
        "security": [{"token": []}],
        "paths": paths,
        "components": {"schemas": components, "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
    }


def type_name(schema: dict[str, Any]) -> str:
    """A schema in a few words, for the reference page."""
    if "$ref" in schema:
        return str(schema["$ref"].rpartition("/")[2])
    if "anyOf" in schema or "enum" in schema:
        return " | ".join([*map(type_name, schema.get("anyOf", ())), *map(json.dumps, schema.get("enum", ()))])
    return f"[{type_name(schema['items'])}]" if "items" in schema else str(schema.get("format", schema.get("type")))


def _parameters(one: Endpoint) -> list[dict[str, Any]]:
    places = dict.fromkeys(re.findall(r"{(\w+)}", one.path), "path") | dict.fromkeys(one.query, "query")
    if one.result is shapes.Outcome:
        places["Idempotency-Key"] = "header"
    return [
        {
            "name": name,
            "in": place,
            "required": place == "path",
            "schema": {"type": "integer" if name in NUMBERED else "string"},
        }
        for name, place in places.items()
    ]
