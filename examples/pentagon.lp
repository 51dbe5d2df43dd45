\ The most corners of a pentagon that can be chosen with no two side by side.
\ The integer optimum is 2; the linear relaxation (--relax) gives 5/2.
Maximize
 chosen: a + b + c + d + e
Subject To
 ab: a + b <= 1
 bc: b + c <= 1
 cd: c + d <= 1
 de: d + e <= 1
 ea: e + a <= 1
Binary
 a b c d e
End
