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
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x1 obj 2.5
 x1 r4 -1
 x1 r6 -1
 x1 r8 -1
 x2 obj -3.25
 x2 r1 1
 x2 r5 -1
 x2 r10 1
 x3 obj -1.5
 x3 r2 1
 x3 r7 -1
 x3 r11 1
 x4 obj -4
 x4 r1 1
 x4 r3 1
 x4 r12 1
 x4 r13 -1
 x5 obj -2.75
 x5 r2 1
 x5 r10 1
 x5 r12 1
 x6 obj -0.5
 x6 r3 1
 x6 r9 -1
 x6 r11 1
 x7 obj 1.2
 x7 r14 -1
 y1_2 obj -1.75
 y1_2 r4 1
 y1_2 r5 1
 y1_3 obj -2.1
 y1_3 r6 1
 y1_3 r7 1
 y1_6 obj -0.4
 y1_6 r8 1
 y1_6 r9 1
 y2_5 obj 0.6
 y2_5 r10 -1
 y3_6 obj 0.25
 y3_6 r11 -1
 y4_5 obj 1.25
 y4_5 r12 -1
 y4_7 obj -1.5
 y4_7 r13 1
 y4_7 r14 1
 MARKER 'MARKER' 'INTEND'
RHS
 rhs r1 1
 rhs r2 1
 rhs r3 1
 rhs r4 0
 rhs r5 0
 rhs r6 0
 rhs r7 0
 rhs r8 0
 rhs r9 0
 rhs r10 1
 rhs r11 1
 rhs r12 1
 rhs r13 0
 rhs r14 0
BOUNDS
 UP bound x1 1
 UP bound x2 1
 UP bound x3 1
 UP bound x4 1
 UP bound x5 1
 UP bound x6 1
 UP bound x7 1
 UP bound y1_2 1
 UP bound y1_3 1
 UP bound y1_6 1
 UP bound y2_5 1
 UP bound y3_6 1
 UP bound y4_5 1
 UP bound y4_7 1
ENDATA
