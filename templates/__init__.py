"""Page, letter and e-mail templates. It is a package so that a wheel carries it."""
