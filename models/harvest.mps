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
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x1 obj -30
 x1 r1 1
 x1 r5 1
 x1 r6 1
 x2 obj -24
 x2 r2 1
 x2 r5 1
 x2 r7 1
 x3 obj -18
 x3 r3 1
 x3 r7 1
 x3 r8 1
 x4 obj -27
 x4 r4 1
 x4 r8 1
 x4 r9 1
 x5 obj -22
 x5 r1 1
 x5 r9 1
 x5 r10 1
 x6 obj -31
 x6 r2 1
 x6 r10 1
 x6 r11 1
 x7 obj -16
 x7 r3 1
 x7 r11 1
 x7 r12 1
 x8 obj -25
 x8 r4 1
 x8 r6 1
 x8 r12 1
 y1_2 obj 12
 y1_2 r5 -1
 y1_8 obj 13
 y1_8 r6 -1
 y2_3 obj 5
 y2_3 r7 -1
 y3_4 obj 4
 y3_4 r8 -1
 y4_5 obj 14
 y4_5 r9 -1
 y5_6 obj 9
 y5_6 r10 -1
 y6_7 obj 11
 y6_7 r11 -1
 y7_8 obj 6
 y7_8 r12 -1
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
BOUNDS
 UP bound x1 1
 UP bound x2 1
 UP bound x3 1
 UP bound x4 1
 UP bound x5 1
 UP bound x6 1
 UP bound x7 1
 UP bound x8 1
 UP bound y1_2 1
 UP bound y1_8 1
 UP bound y2_3 1
 UP bound y3_4 1
 UP bound y4_5 1
 UP bound y5_6 1
 UP bound y6_7 1
 UP bound y7_8 1
ENDATA
