"""Waivers, exemptions and reviews, a subpackage each. A subpackage registers itself by being here."""
