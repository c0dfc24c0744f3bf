\ A Generalized Independent Set instance. The objective is the net benefit.
\ xV is 1 when vertex V is chosen, and yU_V stands for the removable edge between U and V.
Maximize
 obj:
 + 30 x1
 + 24 x2
 + 18 x3
 + 27 x4
 + 22 x5
 + 31 x6
 + 16 x7
 + 25 x8
 - 12 y1_2
 - 13 y1_8
 - 5 y2_3
 - 4 y3_4
 - 14 y4_5
 - 9 y5_6
 - 11 y6_7
 - 6 y7_8
Subject To
 r1: + x1 + x5 <= 1
 r2: + x2 + x6 <= 1
 r3: + x3 + x7 <= 1
 r4: + x4 + x8 <= 1
 r5: + x1 + x2 - y1_2 <= 1
 r6: + x1 + x8 - y1_8 <= 1
 r7: + x2 + x3 - y2_3 <= 1
 r8: + x3 + x4 - y3_4 <= 1
 r9: + x4 + x5 - y4_5 <= 1
 r10: + x5 + x6 - y5_6 <= 1
 r11: + x6 + x7 - y6_7 <= 1
 r12: + x7 + x8 - y7_8 <= 1
Binary
 x1
 x2
 x3
 x4
 x5
 x6
 x7
 x8
 y1_2
 y1_8
 y2_3
 y3_4
 y4_5
 y5_6
 y6_7
 y7_8
End
