-- A system is an ideal, and may go on with its unknowns and with its conditions. A condition is a polynomial and the
-- signs that it may have. Any variable that is no unknown is set to 0, and the conditions `!=` are taken into the ideal.
docSystem = given -> (
  given = toList sequence given;
  isConditions := L -> all(L, c -> instance(c, List));
  X := first(select(drop(given, 1), L -> not isConditions L) | {gens docRing});
  conditions := flatten select(drop(given, 1), isConditions);
  I := given#0 + docIdeal select(gens docRing, x -> not docIsAmong(x, X));
  for c in conditions do if c#1 == {-1, 1} then I = docSaturate(I, ideal c#0);
  (I, X, select(conditions, c -> c#1 != {-1, 1})));

docFinite = I -> if docDim I > 0 then error "infinitely many solutions" else I;

docCountWhere = given -> docCountSolutions docFinite first docSystem given;

-- The signature of Hermite's form for `h` is the sum of its signs at the real solutions. Where `g` is positive,
-- `sign g + sign g^2` is 2, and elsewhere 0; where it is not negative, `2 + sign g - sign g^2` is.
docCountRealWhere = given -> (
  (I, X, conditions) := docSystem given;
  if docDim docFinite I < 0 then return 0;
  count := null;
  count = (h, k) -> if k == #conditions then docSignature docHermiteMatrix(h, I) else (
    (once, twice) := (count(h * conditions#k#0, k + 1), count(h * conditions#k#0^2, k + 1));
    if conditions#k#1 == {1} then (once + twice) // 2 else count(h, k + 1) + (once - twice) // 2);
  count(1_docRing, 0));

docHasRealSolution = given -> docCountRealWhere given > 0;

-- A point of the unknowns as one of all the variables.
docSpread = (X, point, filler) -> apply(gens docRing, x -> (i := position(X, y -> y == x); if i === null then filler else point#i));

docIsRealPoint = given -> (
  (X, point) := ((docSystem drop(given, -1))#1, last given);
  if #point != #X then return false;
  at := f -> docMapped(f, docSpread(X, point, 0_docRing));
  conditions := flatten select(toList drop(drop(given, -1), 1), L -> all(L, c -> instance(c, List)));
  at given#0 == 0 and all(conditions, c -> member(docSign at c#0, c#1)));

docJudgeWhere = (judge, filler, given) -> (
  (I, X, conditions) := docSystem drop(given, -1);
  if #conditions > 0 then error "an inequality";
  all(last given, p -> #p == #X) and judge(docFinite I, apply(last given, p -> docSpread(X, p, filler))));

docAreAllPointsWhere = given -> docJudgeWhere(docAreAllPoints, 0_docRing, given);

docAreFieldPointsWhere = given -> docJudgeWhere(docAreFieldPoints, 0_docRing, given);

docAreRealPointsWhere = given -> docJudgeWhere(docAreRealPoints, 0_docRing, given);

docHoldAllPointsWhere = given -> docJudgeWhere(docHoldAllPoints, toList(4 : 0_docRing), given);

docHoldRealPointsWhere = given -> docJudgeWhere(docHoldRealPoints, toList(4 : 0_docRing), given);

-- Chart `k` has the points whose last nonzero coordinate is the `k`-th.
docJudgeCharts = (judge, isZero, I, points) -> (
  X := gens docRing;
  chartOf := p -> position(p, c -> not isZero c, Reverse => true);
  all(points, p -> #p == #X and chartOf p =!= null) and all(#X, k ->
    judge(docFinite(I + docIdeal prepend(X#k - 1, drop(X, k + 1))), select(points, p -> chartOf p == k))));

docAreProjectivePoints = (I, points) -> docJudgeCharts(
  if coefficientRing docRing === QQ then docAreAllPoints else docAreFieldPoints, c -> c == 0, I, points);

docHoldProjectivePoints = (I, boxes) -> docJudgeCharts(docHoldAllPoints, b -> b#0 == 0 and b#2 == 0, I, boxes);

docAreEigenvectors = (A, spaces) -> (
  n := numrows A;
  linear := select(docFactors docInSymbol(docCharpoly A, first gens docRing), p -> leadMonomial p#0 == first support p#0);
  isBasis := (a, vectors) -> #vectors > 0 and all(vectors, v -> #v == n) and (
    (B, V) := (A - a * docIdentity n, docMatrix transpose vectors);
    B * V == 0 and rank docOverField V == #vectors and rank docOverField B == n - #vectors);
  (coefficientRing docRing =!= QQ or sum(linear, last) == n) and #spaces == #linear
    and #unique apply(spaces, first) == #spaces and all(spaces, s -> isBasis(s#0, s#1)));

-- Whether the cases hold each point at which `E` vanishes and `h` does not.
docCover = (cases, E, h) -> saturate(E, h) == 1 or #cases > 0 and (
  (vanishing, others, rest) := (cases#0#0, cases#0#1, drop(cases, 1));
  all(vanishing_*, e -> e == 0 or docCover(rest, E, h * e)) and docCover(rest, E + vanishing + others, h));

-- Whether `G` specialises to a Groebner basis of `F` wherever `E` vanishes and `N` does not. That is checked at the
-- general point of each component, and again where a coefficient that the check has divided by vanishes.
docSpecialises = (F, G, E, N) -> E == 1 or all(if E == 0 then {E} else minimalPrimes E, P -> isSubset(N, P) or (
  (B, T) := (ring E, ring F);
  own := docNonzero apply(G, g -> g % sub(P, T));
  h := 1_B * product(own, leadCoefficient);
  J := saturate(sub(P, T) + ideal matrix(T, {own}), promote(h, T));
  isLed := f -> f % sub(P, T) == 0 or any(own, g -> leadMonomial f % leadMonomial g == 0);
  multiplier := g -> select(1, first entries gens gb((F + sub(P, T)) : g), c -> liftable(c, B) and lift(c, B) % P != 0);
  multipliers := apply(own, multiplier);
  isSubset(F, J) and all(first entries gens gb J, isLed) and all(multipliers, c -> #c == 1)
    and docSpecialises(F, G, P + ideal(h * product(multipliers, c -> lift(c#0, B))), N)));

docIsGroebnerSystem = (F, given) -> (
  B := last (coefficientRing docRing).baseRings;
  T := B(monoid docRing);
  up := f -> 0_T + sum(listForm(0_docRing + f), (e, c) -> lift(c, B) * T_e);
  inParameters := L -> ideal matrix(B, {apply(L, f -> lift(up f, B))});
  cases := apply(given, c -> {inParameters c#0, inParameters c#1, apply(c#2, up)});
  areApart := (a, b) -> saturate(a#0 + b#0, a#1 * b#1) == 1;
  docCover(cases, ideal 0_B, 1_B) and all(subsets(cases, 2), pair -> areApart(pair#0, pair#1))
    and all(cases, c -> docSpecialises(ideal matrix(T, {apply(F, up)}), c#2, c#0, c#1)));
