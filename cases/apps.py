import gc
import pkgutil
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from django.apps import AppConfig


class Procedures(AppConfig):
    """An app whose subpackages register themselves: each one's `models` and `actions` is imported, if it has them."""

    default = False

    def each(self, module: str) -> list[ModuleType]:
        names = (
            f"{found.name}.{module}" for found in pkgutil.iter_modules([self.path], f"{self.name}.") if found.ispkg
        )
        return [import_module(name) for name in names if find_spec(name)]

    def import_models(self) -> None:
        super().import_models()
        self.each("models")

    def ready(self) -> None:
        self.each("actions")


class CasesConfig(Procedures):
    default = True
    name = "cases"

    def ready(self) -> None:
        super().ready()
        # Nearly all our objects are freed by counting. At Python's 700, bulk work spends a fifth of its time looking.
        gc.set_threshold(20_000)
