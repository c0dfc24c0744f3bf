\ A Generalized Independent Set instance. The objective is the net benefit.
\ xV is 1 when vertex V is chosen, and yU_V stands for the removable edge between U and V.
Maximize
 obj:
 - 2.5 x1
 + 3.25 x2
 + 1.5 x3
 + 4 x4
 + 2.75 x5
 + 0.5 x6
 - 1.2 x7
 + 1.75 y1_2
 + 2.1 y1_3
 + 0.4 y1_6
 - 0.6 y2_5
 - 0.25 y3_6
 - 1.25 y4_5
 + 1.5 y4_7
Subject To
 r1: + x2 + x4 <= 1
 r2: + x3 + x5 <= 1
 r3: + x4 + x6 <= 1
 r4: + x1 + x2 - y1_2 <= 1
 r5: + y1_2 - x1 <= 0
 r6: + y1_2 - x2 <= 0
 r7: + x1 + x3 - y1_3 <= 1
 r8: + y1_3 - x1 <= 0
 r9: + y1_3 - x3 <= 0
 r10: + x1 + x6 - y1_6 <= 1
 r11: + y1_6 - x1 <= 0
 r12: + y1_6 - x6 <= 0
 r13: + x2 + x5 - y2_5 <= 1
 r14: + y2_5 - x2 <= 0
 r15: + y2_5 - x5 <= 0
 r16: + x3 + x6 - y3_6 <= 1
 r17: + y3_6 - x3 <= 0
 r18: + y3_6 - x6 <= 0
 r19: + x4 + x5 - y4_5 <= 1
 r20: + y4_5 - x4 <= 0
 r21: + y4_5 - x5 <= 0
 r22: + x4 + x7 - y4_7 <= 1
 r23: + y4_7 - x4 <= 0
 r24: + y4_7 - x7 <= 0
Binary
 x1
 x2
 x3
 x4
 x5
 x6
 x7
 y1_2
 y1_3
 y1_6
 y2_5
 y3_6
 y4_5
 y4_7
End
