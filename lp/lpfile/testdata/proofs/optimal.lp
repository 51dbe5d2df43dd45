\ Symmetric under x ↔ −y with b and a exchanged, and under t ↔ −t.
Maximize
 value: x - y + 3
Subject To
 a: 2 x - y <= 2
 b: - 3 x + 6 y >= -6
 up: x - y + t <= 5
 down: x - y - t <= 5
Bounds
 -inf <= y <= 0
 t free
End
