"""A venue's contracts: the shipped list, with what its operator has added and amended."""
