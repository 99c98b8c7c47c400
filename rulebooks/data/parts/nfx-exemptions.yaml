contracts: nfx
readings:
  other_contracts:
    value: [nodal]
    text: An exemption for a contract that the venue does not list is set beside the limit in Nodal's list, as shipped.
  conditional_contracts:
    value: [HHQ, NNQ]
    text: The Henry Hub conditional limit rests on HHQ's spot-month limit. For NNQ it is converted by lot size.
  conditional_multiple:
    value: "5"
    text: No conditional limit is granted until the spot-month limit, of which it is at most five times, has been entered.
