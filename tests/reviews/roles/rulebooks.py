from tests.reviews.roles.contracts import READERS

ROUTES = {"rulebook": ("venue", READERS, ""), "letters": ("venue", "administrator", "administrator")}
