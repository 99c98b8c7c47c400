# A fictional venue, made from this file alone. The demo copies it to the rulebooks folder of its data.
id: prairie
name: Example Grain Exchange
extends: nfx
zone: America/Chicago
calendar: {holidays: US}
counting: {roll: following, cite: Rule 3}
service:
  mail: {adds: 3 days}
periods:
  answer: {length: 14 days, cite: Rule 12(a)}
versions:
  - from: 2025-01-01
    periods:
      answer: {length: 21 days}
