\ Load a van with whole crates of three kinds, and top it up with loose grain.
Maximize
 value: 17 large + 10 medium + 4 small + grain
Subject To
 weight: 8 large + 5 medium + 3 small + 3 grain <= 27
 space: 7 large + 3 medium + 2 small + grain <= 21
General
 large medium small
End
