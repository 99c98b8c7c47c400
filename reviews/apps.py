from cases import apps


class ReviewsConfig(apps.Procedures):
    default = True
    name = "reviews"
    verbose_name = "The market and its participants"
