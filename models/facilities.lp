\ A Generalized Independent Set instance. The objective is the net benefit.
\ xV is 1 when vertex V is chosen, and yU_V stands for the removable edge between U and V.
Maximize
 obj:
 + 50 x1
 + 65 x2
 + 45 x3
 + 55 x4
 + 60 x5
 + 80 x6
 + 75 x7
 + 40 x8
 + 35 x9
 + 70 x10
 + 60 x11
 + 50 x12
 - 25 y1_5
 - 10 y1_6
 - 40 y2_6
 - 15 y2_7
 - 30 y3_7
 - 10 y4_7
 - 20 y4_8
 - 15 y5_9
 - 15 y5_10
 - 45 y6_10
 - 10 y6_11
 - 35 y7_11
 - 10 y7_12
 - 20 y8_12
Subject To
 r1: + x1 + x2 <= 1
 r2: + x2 + x3 <= 1
 r3: + x3 + x4 <= 1
 r4: + x5 + x6 <= 1
 r5: + x6 + x7 <= 1
 r6: + x7 + x8 <= 1
 r7: + x9 + x10 <= 1
 r8: + x10 + x11 <= 1
 r9: + x11 + x12 <= 1
 r10: + x1 + x5 - y1_5 <= 1
 r11: + x1 + x6 - y1_6 <= 1
 r12: + x2 + x6 - y2_6 <= 1
 r13: + x2 + x7 - y2_7 <= 1
 r14: + x3 + x7 - y3_7 <= 1
 r15: + x4 + x7 - y4_7 <= 1
 r16: + x4 + x8 - y4_8 <= 1
 r17: + x5 + x9 - y5_9 <= 1
 r18: + x5 + x10 - y5_10 <= 1
 r19: + x6 + x10 - y6_10 <= 1
 r20: + x6 + x11 - y6_11 <= 1
 r21: + x7 + x11 - y7_11 <= 1
 r22: + x7 + x12 - y7_12 <= 1
 r23: + x8 + x12 - y8_12 <= 1
Binary
 x1
 x2
 x3
 x4
 x5
 x6
 x7
 x8
 x9
 x10
 x11
 x12
 y1_5
 y1_6
 y2_6
 y2_7
 y3_7
 y4_7
 y4_8
 y5_9
 y5_10
 y6_10
 y6_11
 y7_11
 y7_12
 y8_12
End
