from cases import apps


class ReviewsConfig(apps.Procedures):
    default = True
    name = "reviews"
