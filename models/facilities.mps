* A Generalized Independent Set instance. The objective, to be minimised, is MINUS the net benefit.
* xV is 1 when vertex V is chosen, and yU_V stands for the removable edge between U and V.
NAME hgis FREE
ROWS
 N obj
 L r1
 L r2
 L r3
 L r4
 L r5
 L r6
 L r7
 L r8
 L r9
 L r10
 L r11
 L r12
 L r13
 L r14
 L r15
 L r16
 L r17
 L r18
 L r19
 L r20
 L r21
 L r22
 L r23
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x1 obj -50
 x1 r1 1
 x1 r10 1
 x1 r11 1
 x2 obj -65
 x2 r1 1
 x2 r2 1
 x2 r12 1
 x2 r13 1
 x3 obj -45
 x3 r2 1
 x3 r3 1
 x3 r14 1
 x4 obj -55
 x4 r3 1
 x4 r15 1
 x4 r16 1
 x5 obj -60
 x5 r4 1
 x5 r10 1
 x5 r17 1
 x5 r18 1
 x6 obj -80
 x6 r4 1
 x6 r5 1
 x6 r11 1
 x6 r12 1
 x6 r19 1
 x6 r20 1
 x7 obj -75
 x7 r5 1
 x7 r6 1
 x7 r13 1
 x7 r14 1
 x7 r15 1
 x7 r21 1
 x7 r22 1
 x8 obj -40
 x8 r6 1
 x8 r16 1
 x8 r23 1
 x9 obj -35
 x9 r7 1
 x9 r17 1
 x10 obj -70
 x10 r7 1
 x10 r8 1
 x10 r18 1
 x10 r19 1
 x11 obj -60
 x11 r8 1
 x11 r9 1
 x11 r20 1
 x11 r21 1
 x12 obj -50
 x12 r9 1
 x12 r22 1
 x12 r23 1
 y1_5 obj 25
 y1_5 r10 -1
 y1_6 obj 10
 y1_6 r11 -1
 y2_6 obj 40
 y2_6 r12 -1
 y2_7 obj 15
 y2_7 r13 -1
 y3_7 obj 30
 y3_7 r14 -1
 y4_7 obj 10
 y4_7 r15 -1
 y4_8 obj 20
 y4_8 r16 -1
 y5_9 obj 15
 y5_9 r17 -1
 y5_10 obj 15
 y5_10 r18 -1
 y6_10 obj 45
 y6_10 r19 -1
 y6_11 obj 10
 y6_11 r20 -1
 y7_11 obj 35
 y7_11 r21 -1
 y7_12 obj 10
 y7_12 r22 -1
 y8_12 obj 20
 y8_12 r23 -1
 MARKER 'MARKER' 'INTEND'
RHS
 rhs r1 1
 rhs r2 1
 rhs r3 1
 rhs r4 1
 rhs r5 1
 rhs r6 1
 rhs r7 1
 rhs r8 1
 rhs r9 1
 rhs r10 1
 rhs r11 1
 rhs r12 1
 rhs r13 1
 rhs r14 1
 rhs r15 1
 rhs r16 1
 rhs r17 1
 rhs r18 1
 rhs r19 1
 rhs r20 1
 rhs r21 1
 rhs r22 1
 rhs r23 1
BOUNDS
 UP bound x1 1
 UP bound x2 1
 UP bound x3 1
 UP bound x4 1
 UP bound x5 1
 UP bound x6 1
 UP bound x7 1
 UP bound x8 1
 UP bound x9 1
 UP bound x10 1
 UP bound x11 1
 UP bound x12 1
 UP bound y1_5 1
 UP bound y1_6 1
 UP bound y2_6 1
 UP bound y2_7 1
 UP bound y3_7 1
 UP bound y4_7 1
 UP bound y4_8 1
 UP bound y5_9 1
 UP bound y5_10 1
 UP bound y6_10 1
 UP bound y6_11 1
 UP bound y7_11 1
 UP bound y7_12 1
 UP bound y8_12 1
ENDATA
