import pkgutil
from importlib import import_module
from importlib.util import find_spec

from django.apps import AppConfig


class Procedures(AppConfig):
    """An app whose subpackages register themselves: each one's `models` and `actions` is imported, if it has them."""

    default = False

    def each(self, module: str) -> None:
        for found in pkgutil.iter_modules([self.path], f"{self.name}."):
            if found.ispkg and find_spec(f"{found.name}.{module}"):
                import_module(f"{found.name}.{module}")

    def import_models(self) -> None:
        super().import_models()
        self.each("models")

    def ready(self) -> None:
        self.each("actions")


class CasesConfig(Procedures):
    default = True
    name = "cases"
