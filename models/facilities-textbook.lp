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
 r11: + y1_5 - x1 <= 0
 r12: + y1_5 - x5 <= 0
 r13: + x1 + x6 - y1_6 <= 1
 r14: + y1_6 - x1 <= 0
 r15: + y1_6 - x6 <= 0
 r16: + x2 + x6 - y2_6 <= 1
 r17: + y2_6 - x2 <= 0
 r18: + y2_6 - x6 <= 0
 r19: + x2 + x7 - y2_7 <= 1
 r20: + y2_7 - x2 <= 0
 r21: + y2_7 - x7 <= 0
 r22: + x3 + x7 - y3_7 <= 1
 r23: + y3_7 - x3 <= 0
 r24: + y3_7 - x7 <= 0
 r25: + x4 + x7 - y4_7 <= 1
 r26: + y4_7 - x4 <= 0
 r27: + y4_7 - x7 <= 0
 r28: + x4 + x8 - y4_8 <= 1
 r29: + y4_8 - x4 <= 0
 r30: + y4_8 - x8 <= 0
 r31: + x5 + x9 - y5_9 <= 1
 r32: + y5_9 - x5 <= 0
 r33: + y5_9 - x9 <= 0
 r34: + x5 + x10 - y5_10 <= 1
 r35: + y5_10 - x5 <= 0
 r36: + y5_10 - x10 <= 0
 r37: + x6 + x10 - y6_10 <= 1
 r38: + y6_10 - x6 <= 0
 r39: + y6_10 - x10 <= 0
 r40: + x6 + x11 - y6_11 <= 1
 r41: + y6_11 - x6 <= 0
 r42: + y6_11 - x11 <= 0
 r43: + x7 + x11 - y7_11 <= 1
 r44: + y7_11 - x7 <= 0
 r45: + y7_11 - x11 <= 0
 r46: + x7 + x12 - y7_12 <= 1
 r47: + y7_12 - x7 <= 0
 r48: + y7_12 - x12 <= 0
 r49: + x8 + x12 - y8_12 <= 1
 r50: + y8_12 - x8 <= 0
 r51: + y8_12 - x12 <= 0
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
