"""The pages that a procedure has beyond those that its actions give it: each subpackage's `urls`, if it has one."""

from django.apps import apps

from reviews.apps import ReviewsConfig

config = apps.get_app_config("reviews")
urlpatterns = (
    [route for module in config.each("urls") for route in module.urlpatterns]
    if isinstance(config, ReviewsConfig)
    else []
)
