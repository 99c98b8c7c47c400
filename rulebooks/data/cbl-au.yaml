id: cbl-au
name: CBL Markets (Australia)
extends: cbl
zone: Australia/Sydney
calendar:
  holidays: AU-NSW
  reading: The procedures list no holidays, so business days are Monday to Friday less New South Wales public holidays.
