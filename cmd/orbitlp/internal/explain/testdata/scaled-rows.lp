Maximize
 obj: 3 load(north,1) + 3 load(south,1) + 变量
Subject To
 north&east: 2 load(north,1) + 变量 <= 10
 south&east: - 6 load(south,1) - 3 变量 >= -30
 total: load(north,1) + load(south,1) <= 7
End
