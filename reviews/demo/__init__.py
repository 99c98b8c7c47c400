"""The demo's waivers, exemptions and reviews, a module for each procedure."""

import pkgutil
from importlib import import_module

for found in pkgutil.iter_modules(__path__, f"{__name__}."):
    import_module(found.name)
