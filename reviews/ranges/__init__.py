"""A venue's error-trade ranges as dated reference data, and files of trades tested against them."""
