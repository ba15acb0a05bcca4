"""An operation for migrations. Released migrations use it, so what it does must not change."""

from typing import Any

from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState


class TakeOverModel(Operation):
    """Move a model here from another app, and point every foreign key at it. No table changes, nor its name."""

    def __init__(self, app: str, name: str) -> None:
        self.app, self.name = app, name

    def state_forwards(self, app_label: str, state: ProjectState) -> None:
        moved = state.models.pop((self.app, self.name))
        moved.app_label, moved.options["db_table"] = app_label, f"{self.app}_{self.name}"
        state.models[app_label, self.name] = moved
        for model in state.models.values():
            for name, field in model.fields.items():
                _, _, arguments, options = field.deconstruct()
                if options.get("to") == f"{self.app}.{self.name}":
                    model.fields[name] = type(field)(*arguments, **options | {"to": f"{app_label}.{self.name}"})
        vars(state).pop("apps", None)  # both are made again from the models when they are next needed
        vars(state)["_relations"] = None

    def database_forwards(self, *_: Any, **__: Any) -> None:
        pass

    database_backwards = database_forwards
