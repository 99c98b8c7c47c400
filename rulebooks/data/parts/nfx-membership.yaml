periods: {}
