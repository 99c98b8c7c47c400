# What every venue starts from.
reminders: [5 business days, 2 business days, 1 business day]
readings:
  given_dates:
    value: never_earlier
    text: When closed days change, a date already given to an outside party never moves earlier.
  stated_dates:
    value: as_stated
    text: A date that a ruling or notice states is not a counted period, so it stands even on a closed day.
periods:
  begins: {title: It begins, length: stated, sort: timer, whose: [], cite: ""}
  ends: {title: It ends, length: stated, sort: timer, whose: [], cite: ""}
