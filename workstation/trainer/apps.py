"""The app keeps the label under which stored databases know its migrations."""

from django.apps import AppConfig


class TrainerConfig(AppConfig):
    name = "workstation.trainer"
    label = "control"
