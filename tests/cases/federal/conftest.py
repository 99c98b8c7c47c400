from tests.disciplinary.stories import log_verifies as log_verifies
