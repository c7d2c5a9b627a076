-- a comment
kk = ZZ/101
R = kk[x_1..x_3, a..c, MonomialOrder => {Lex => 3, GRevLex => 3}];
f = -x_1^2*a + 1/2*b
I = ideal(f, (a + b)^2); J = ideal"a2b-c3,abc"
S = R/I
T = (frac(QQ[t]))[y, z, Degrees => {2, 3}]; use R
