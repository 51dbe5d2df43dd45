\ A region in the plane that is its own mirror image in the line x = y.
\ Draw it with: orbitlp explain examples/kite.lp --svg kite.svg
Maximize
 obj: x + y
Subject To
 right: 2 x + y <= 10
 top:   x + 2 y <= 10
End
