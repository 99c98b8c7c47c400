from cases import apps


class DisciplinaryConfig(apps.Procedures):
    default = True
    name = "disciplinary"
    verbose_name = "Discipline"
