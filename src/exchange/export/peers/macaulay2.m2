docConfirmed = 0;
docRefuted = 0;
docRing = QQ;
-- Counts one verdict: true, false, or null for undecided.
docExpect = verdict -> (
  if verdict === true then docConfirmed = docConfirmed + 1;
  if verdict === false then docRefuted = docRefuted + 1);

docOutcome = expected -> (
  verdict := if docRefuted > 0 then false else if docConfirmed == expected then true else null;
  docConfirmed = 0; docRefuted = 0;
  verdict);

docReport = (expected, label) -> (
  verdict := docOutcome expected;
  stdio << (if verdict === null then "skipped " | label | " (Macaulay2 could not decide it)"
    else if verdict then "ok " | label else "FAILED " | label) << endl << flush);

-- Ends a computation that contradicts the document.
docRequire = holds -> if not holds then docExpect false;

docNot = a -> not a;

docAll = L -> all(L, a -> a);

docAny = L -> any(L, a -> a);

docLen = L -> #L;

docWeights = () -> flatten degrees docRing;

docIsGlobal = () -> all(gens docRing, x -> leadMonomial(1 + x) == x);

docIsLocal = () -> all(gens docRing, x -> leadMonomial(1 + x) == 1);

docCarry = a -> (
  if instance(a, List) then apply(a, docCarry)
  else if instance(a, Module) then image docCarry gens a
  else if instance(a, Matrix) then docPlain sub(a, docRing)
  else sub(a, docRing));

docMapped = (a, images) -> (
  if instance(a, List) then apply(a, b -> docMapped(b, images))
  else if instance(a, Module) then image docMapped(gens a, images)
  else if instance(a, Matrix) then docPlain (map(docRing, ring a, images)) a
  else (map(docRing, ring a, images)) a);

-- The matrix with no degrees on its rows.
docPlain = A -> map((ring A)^(numrows A), (ring A)^(numcols A), entries A);

docStd = I -> I;

docLeading = I -> leadTerm gb gens I;

-- Under a local order, a larger module with the same leading terms is the same module.
docContains = (I, J) -> (
  if instance(J, RingElement) then J = ideal J;
  if docIsGlobal() then gens J % gb gens I == 0
  else docDivides(docLeading I, docLeading(I + J)));

-- Whether each column of B, a term, is a multiple of a column of A.
docDivides = (A, B) -> all(docNonzeroColumns B, b -> any(docNonzeroColumns A, a -> docLeadQuotient(b, a) != 0));

docNonzeroColumns = A -> select(entries transpose A, v -> any(v, f -> f != 0));

docSame = (a, b) -> (
  if a === null or b === null then error "no value";
  if instance(a, List) or instance(b, List) then class a === class b and #a == #b and all(a, b, docSame)
  else if instance(a, Ideal) or instance(a, Module) then class a === class b and docContains(a, b) and docContains(b, a)
  else if instance(a, Matrix) then docSame(entries a, entries b)
  else a == b);

docIsAmong = (a, L) -> any(L, b -> docSame(a, b));

docIsSubset = (A, B) -> all(A, a -> docIsAmong(a, B));

docSameSet = (A, B) -> docIsSubset(A, B) and docIsSubset(B, A);

docSameBasis = (A, B) -> #A == #B and docSameSet(docScaled A, docScaled B);

docScaled = L -> apply(L, v -> if instance(v, List) then docMonicVector v else docMonic v);

docMonicVector = v -> if all(v, f -> f == 0) then v else apply(v, f -> docExact(f, docLcOfVector v));

docIdeal = L -> ideal matrix(docRing, {L});

docNonzero = L -> select(L, f -> f != 0);

docVector = v -> docMatrix apply(v, f -> {f});

docModule = (n, columns) -> image if #columns == 0 then map(docRing^n, docRing^0, 0) else docMatrix transpose columns;

docAsModule = I -> image docPlain gens I;

docMatrix = rows -> map(docRing^(#rows), docRing^(#(rows#0)), rows);

docRows = A -> entries A;

-- The normal forms of a value's polynomials in a quotient ring.
docNormal = (a, modulus) -> (
  if instance(a, List) then apply(a, b -> docNormal(b, modulus))
  else if instance(a, Matrix) then docMatrix docNormal(entries a, modulus)
  else if instance(a, RingElement) then a % modulus else a);

-- Works in the ring with k more variables, the last, which come second in its order.
docWider = (k, work) -> (
  R := docRing; n := numgens R;
  S := (coefficientRing R)(monoid [Variables => n + k, MonomialOrder => {n, k}]);
  docRing = S;
  answer := try work(map(S, R, take(gens S, n)), drop(gens S, n), map(R, S, gens R | toList(k : 0_R))) else null;
  docRing = R;
  if answer === null then error "no value" else answer);

docExact = (f, g) -> (
  q := 0_docRing; rest := f;
  while rest != 0 and docDegree q <= docDegree f do (
    term := docLeadQuotient({leadTerm rest}, {leadTerm g});
    if term == 0 then break;
    q = q + term; rest = rest - term * g);
  docRequire(rest == 0);
  q);

-- A fraction is a list of its numerator and its monic denominator.
docRatio = (f, g) -> (
  d := docGcd {f, g};
  d = d * docLc g;
  {docExact(f, d), docExact(g, d)});

docRatioSum = (a, b) -> docRatio(a#0 * b#1 + b#0 * a#1, a#1 * b#1);

docRatioDifference = (a, b) -> docRatioSum(a, {-b#0, b#1});

docRatioProduct = (a, b) -> docRatio(a#0 * b#0, a#1 * b#1);

docRatioQuotient = (a, b) -> docRatio(a#0 * b#1, a#1 * b#0);

docRatioPower = (a, n) -> if n < 0 then docRatio((a#1)^(-n), (a#0)^(-n)) else {(a#0)^n, (a#1)^n};

docSameRatio = (a, b) -> a#0 * b#1 == b#0 * a#1;

docWhole = a -> docExact(a#0, a#1);

docNumerator = a -> first docRatio(a#0, a#1);

docDenominator = a -> last docRatio(a#0, a#1);

docNumber = a -> lift(a, QQ);

docInteger = a -> lift(docNumber a, ZZ);

docSign = a -> if docNumber a > 0 then 1 else if a == 0 then 0 else -1;

docIsLess = (a, b) -> docSign(b - a) > 0;

docNumberSign = L -> sub(docSign L#0, docRing);

docNumberMax = L -> sub(max apply(L, docNumber), docRing);

docNumberMin = L -> sub(min apply(L, docNumber), docRing);

docChoose = (n, k) -> if k < 0 then 0_docRing else 1_docRing * product(k, i -> (n - i) * (1 / (i + 1)));

docNumberBinomial = L -> docChoose(L#0, docInteger L#1);

docNumberFactorial = L -> sub((docInteger L#0)!, docRing);

docNumberMod = L -> sub(docInteger(L#0) % abs docInteger L#1, docRing);

docNumberNumerator = L -> sub(numerator docNumber L#0, docRing);

docNumberDenominator = L -> sub(denominator docNumber L#0, docRing);

docNumberGcd = L -> (
  common := product(L, a -> denominator docNumber a);
  sub(fold((a, b) -> abs gcd(a, b), 0, apply(L, a -> docInteger(common * a))) / common, docRing));

docNumberLcm = L -> (
  if any(L, a -> a == 0) then 0_docRing
  else sub(1 / docNumber docNumberGcd apply(L, a -> sub(1 / docNumber a, docRing)), docRing));

docLt = f -> leadTerm f;

docLm = f -> leadMonomial f;

docLc = f -> promote(leadCoefficient f, docRing);

docMonic = f -> if f == 0 then f else f * (leadCoefficient f)^(-1);

docMultidegree = f -> first exponents leadTerm f;

docWeighted = (f, w) -> if f == 0 then -1 else max apply(exponents f, e -> sum(e, w, times));

docDegree = f -> docWeighted(f, docWeights());

docDegreeIn = (f, x) -> docWeighted(f, docMultidegree x);

docTerms = f -> terms f;

docMonomials = d -> reverse docStandardOfDegree(ideal 0_docRing, d);

docCoefficient = (f, m) -> promote(coefficient(m, f), docRing);

docCoefficients = (f, x) -> apply(docDegreeIn(f, x) + 1,
  k -> sub(0_docRing + sum select(terms f, t -> docDegreeIn(t, x) == k), x => 1_docRing));

docInSymbol = (L, t) -> 0_docRing + sum(#L, i -> L#i * t^i);

docDiff = (f, x) -> diff(x, f);

docDiffRatio = (a, x) -> docRatio(diff(x, a#0) * a#1 - a#0 * diff(x, a#1), (a#1)^2);

docDiffList = (L, x) -> apply(L, f -> diff(x, f));

docDiffMatrix = (A, x) -> docMatrix apply(entries A, row -> docDiffList(row, x));

docSubst = (a, X, images) -> docMapped(a, apply(gens docRing, x -> (
  i := position(X, y -> y == x);
  if i === null then x else images#i)));

docSubstRatio = (a, X, images) -> (
  d := max flatten table(a, X, docDegreeIn);
  cleared := f -> 0_docRing + sum(terms f, t -> sub(t, apply(X, x -> x => 1_docRing))
    * product(X, images, (x, r) -> (r#0)^(docDegreeIn(t, x)) * (r#1)^(d - docDegreeIn(t, x))));
  docRatio(cleared a#0, cleared a#1));

docHomogenize = (f, h) -> 0_docRing + sum(terms f, t -> t * h^((docDegree f - docDegree t) // docDegree h));

docIsHomogeneous = f -> all(terms f, t -> docDegree t == docDegree f);

docAscending = A -> A_(sortColumns(A, DegreeOrder => null, MonomialOrder => Ascending));

docGroebnerOfModule = M -> (
  G := gb gens M;
  apply(docNonzeroColumns docAscending gens G, v -> (
    head := docVector docLtOfVector v;
    docMonicVector flatten entries(head + docPlain((docVector v - head) % G)))));

docGroebner = I -> flatten docGroebnerOfModule I;

docGroebnerModulo = (I, modulus) -> select(docGroebner I, g -> leadTerm g % ideal docLeading modulus != 0);

docReduce = (f, I) -> f % I;

docReduceVector = (v, M) -> flatten entries(docVector v % gb gens M);

-- The term that takes one vector of a single term to another, or 0.
docLeadQuotient = (f, g) -> (
  k := position(g, a -> a != 0);
  if k === null or f#k == 0 then return 0_docRing;
  e := docMultidegree(f#k) - docMultidegree(g#k);
  if any(e, n -> n < 0) then 0_docRing else leadCoefficient(f#k) * (leadCoefficient g#k)^(-1) * docRing_e);

docLtOfVector = v -> flatten entries leadTerm docVector v;

docLmOfVector = v -> docMonicVector docLtOfVector v;

docLcOfVector = v -> docLc sum docLtOfVector v;

docDivideVector = (f, divisors) -> (
  quotients := new MutableList from apply(divisors, g -> 0_docRing);
  rest := apply(f, a -> 0_docRing);
  heads := apply(divisors, docLtOfVector);
  while any(f, a -> a != 0) do (
    head := docLtOfVector f;
    i := position(heads, g -> docLeadQuotient(head, g) != 0);
    if i === null then (rest = rest + head; f = f - head)
    else (q := docLeadQuotient(head, heads#i); quotients#i = quotients#i + q; f = f - q * divisors#i));
  {toList quotients, rest});

docDivide = (f, divisors) -> (answer := docDivideVector({f}, divisors); {answer#0, answer#1#0});

docSVector = (a, b) -> (
  (f, g) := (docLtOfVector a, docLtOfVector b);
  m := apply(f, g, (s, t) -> if s == 0 or t == 0 then 0_docRing else docRing_(apply(docMultidegree s, docMultidegree t, max)));
  docLeadQuotient(m, f) * a - docLeadQuotient(m, g) * b);

docSpoly = (f, g) -> first docSVector({f}, {g});

docIsGroebner = columns -> #columns == 0 or (
  M := docModule(#(columns#0), columns);
  docDivides(leadTerm gens M, docLeading M));

docIsIrredundant = (G, parts) -> all(G, f -> f != 0 and leadCoefficient f == 1) and docIsGroebner apply(G, f -> {f}) and
  all(#G, i -> all(parts G#i, t -> all(drop(G, {i, i}), g -> docLeadQuotient({t}, {leadTerm g}) == 0)));

docIsMinimalGroebner = G -> docIsIrredundant(G, f -> {leadTerm f});

docIsReducedGroebner = G -> docIsIrredundant(G, terms);

docIsStandardBasis = (M, columns) -> (
  G := docModule(numrows gens M, columns);
  heads := apply(columns, docLtOfVector);
  docContains(M, G) and docDivides(leadTerm gens G, docLeading M) and #docNonzeroColumns gens G == #columns
    and all(#heads, i -> all(drop(heads, {i, i}), g -> docLeadQuotient(heads#i, g) == 0)));

-- In a local ring, u*f - r lies in M for a unit u exactly when f and r generate the same module modulo M.
docIsWeakNormalForm = (f, M, r) -> (
  #f == #r
  and (all(r, a -> a == 0) or not docDivides(docLeading M, leadTerm docVector r))
  and docSame(M + image docVector f, M + image docVector r));

docCombination = (columns, cofactors, n) -> fold(plus, toList(n : 0_docRing), apply(cofactors, columns, times));

docIsLift = (f, columns, modulus, cofactors) -> (
  #columns == #cofactors
  and docContains(modulus, docIdeal(docCombination(columns, cofactors, #f) - f)));

docIsLocalLift = (f, columns, answer) -> (
  #columns == #(answer#1) and answer#0 != 0 and leadMonomial(answer#0) == 1
  and docSame(docCombination(columns, answer#1, #f), answer#0 * f));

docLeadingIdeal = I -> ideal docLeading I;

-- The cokernel of the leading terms over the rationals, under the standard grading or the ring's.
docStaircase = (I, weights) -> (
  P := QQ(monoid [Variables => numgens docRing, Degrees => weights]);
  columns := apply(docNonzeroColumns docLeading I, v -> apply(v, t -> if t == 0 then 0_P else P_(docMultidegree t)));
  n := numrows gens I;
  coker if #columns == 0 then map(P^n, P^0, 0) else map(P^n, , transpose columns));

docOnes = () -> toList(numgens docRing : 1);

docFromStaircase = A -> if numcols A == 0 then {} else docNonzeroColumns docAscending docMatrix(
  applyTable(entries A, t -> if t == 0 then 0_docRing else docRing_(docMultidegree t)));

docStandardVectors = M -> docFromStaircase cover basis docStaircase(M, docOnes());

docStandardMonomials = I -> flatten docStandardVectors I;

docStandardOfDegree = (I, d) -> flatten docFromStaircase cover basis(d, docStaircase(I, docWeights()));

docEliminate = (I, X) -> (
  if #X == 0 then return I;
  weights := apply(gens docRing, x -> if any(X, y -> y == x) then 1 else 0);
  S := (coefficientRing docRing)(monoid [Variables => numgens docRing, MonomialOrder => {Weights => weights}]);
  G := first entries gens gb (map(S, docRing, gens S)) I;
  docIdeal apply(select(G, g -> docWeighted(g, weights) == 0), g -> (map(docRing, S, gens docRing)) g));

-- The vectors that A takes into the image of B.
docPreimage = (A, B) -> image docPlain (syz(docPlain A | docPlain B))^(toList(0 ..< numcols A));

docIntersect = (I, J) -> (
  if docIsGlobal() and docIsPrimeField() and instance(I, Ideal) then return intersect(I, J);
  A := docPlain gens I * gens docPreimage(gens I, gens J);
  if instance(I, Ideal) then ideal A else image A);

docQuotient = (I, J) -> fold(docIntersect, ideal 1_docRing,
  apply(docNonzeroColumns gens J, v -> ideal gens gb gens docPreimage(docVector v, gens I)));

docSaturation = (I, J) -> (
  k := 0; next := docQuotient(I, J);
  while not docContains(I, next) do (k = k + 1; I = ideal gens gb next; next = docQuotient(I, J));
  {I, k});

docSaturate = (I, J) -> first docSaturation(I, J);

docSaturationExponent = (I, J) -> last docSaturation(I, J);

docInRadical = (f, I) -> docContains(docSaturate(I, ideal f), 1_docRing);

docDim = I -> max(-1, dim docStaircase(I, docOnes()));

docCodim = I -> numgens docRing - docDim I;

-- The first derivative at 1 of the Hilbert numerator that is not zero, as a binomial moment.
docDegreeOfIdeal = I -> if docDim I < 0 then 0 else (
  c := docCodim I;
  (-1)^c * sum(listForm poincare docStaircase(I, docOnes()), (e, a) -> a * binomial(e#0, c)));

docHomogenizeIdeal = (I, h) -> docIdeal apply(docGroebner I, f -> docHomogenize(f, h));

docIsHomogeneousIdeal = I -> all(docGroebner I, docIsHomogeneous);

docImplicitize = (X, ratios) -> docEliminate(
  docSaturate(docIdeal apply(X, ratios, (x, r) -> x * r#1 - r#0), ideal product(ratios, last)),
  select(gens docRing, x -> any(flatten ratios, f -> docDegreeIn(f, x) > 0)));

docVanishingIdeal = points -> fold((I, J) -> ideal gens gb docIntersect(I, J), ideal 1_docRing,
  apply(points, p -> docIdeal(gens docRing - p)));

docSingularLocus = I -> if numgens I == 0 then ideal 1_docRing else I + docMinors(docJacobian(I_*, gens docRing), docCodim I);

docInSubalgebra = (f, G) -> docWider(max(1, #G), (up, fresh, down) -> (
  rest := up f % docIdeal apply(#G, i -> up(G#i) - fresh#i);
  all(support rest, x -> any(fresh, y -> y == x))));

docGcd = L -> docMonic fold((f, g) -> if f == 0 then g else if g == 0 then f else docExact(f * g, docLcm {f, g}), 0_docRing, L);

-- The generator of an intersection, which serves over every field.
docLcm = L -> (
  R := docRing;
  if any(L, f -> f == 0) then return 0_R;
  S := (coefficientRing R)(monoid [Variables => numgens R]);
  docMonic fold((f, g) -> if #support f == 0 then g else if #support g == 0 then f
    else f * (map(R, S, gens R)) (gens gb syz (map(S, R, gens S)) matrix {{g, f}})_(1, 0), 1_R, L));

docIsPrimeField = () -> coefficientRing docRing === QQ or isQuotientOf(ZZ, coefficientRing docRing);

docFactors = f -> (
  if not docIsPrimeField() then error "needs a prime field";
  if f == 0 then {} else apply(select(toList factor f, p -> #support p#0 > 0), p -> {docMonic p#0, p#1}));

docAreFactors = (f, L) -> docSameSet(docFactors f, L);

docIsFactorisation = (f, answer) -> if f == 0 then answer#0 == 0 else docLc f == answer#0 and docAreFactors(f, answer#1);

docSquarefree = f -> if f == 0 then f else 1_docRing * product(docFactors f, first);

docIsIrreducible = f -> apply(docFactors f, last) == {1};

docIdentity = n -> id_(docRing^n);

docTranspose = A -> docPlain transpose A;

-- The rank and the signed last pivot, by Bareiss's elimination.
docEchelon = A -> (
  rows := entries A; found := 0; parity := 1; pivot := 1_docRing;
  for j from 0 to numcols A - 1 do (
    i := position(rows, row -> row#j != 0);
    if i === null then continue;
    top := rows#i; before := pivot;
    pivot = top#j; found = found + 1; parity = parity * (-1)^i;
    rows = apply(drop(rows, {i, i}), row -> apply(pivot * row - row#j * top, f -> docKnownQuotient(f, before))));
  {found, parity * pivot});

docKnownQuotient = (f, g) -> (
  if f == 0 then f else if #support g == 0 then f * (leadCoefficient g)^(-1)
  else if docIsGlobal() then f // g else docExact(f, g));

docDet = A -> (found := docEchelon A; if found#0 == numrows A then found#1 else 0_docRing);

docTrace = A -> trace A;

docRank = A -> first docEchelon A;

docMatrixPower = (A, n) -> docPlain A^n;

docTimesVector = (A, v) -> flatten entries(A * docVector v);

docIsRref = (A, B) -> numrows A == numrows B and numcols A == numcols B and (
  r := docRank A; rows := entries B;
  starts := apply(take(rows, r), row -> position(row, f -> f != 0));
  all(starts, j -> j =!= null) and starts == sort unique starts and all(flatten drop(rows, r), f -> f == 0)
    and all(r, i -> all(#rows, k -> rows#k#(starts#i) == (if k == i then 1 else 0)))
    and docRank docMatrix(entries A | rows) == r);

docIsInverse = (A, B) -> numrows A == numrows B and numcols A == numcols B and docSame(A * B, docIdentity numrows A);

docIsNullspace = (A, L) -> (
  #L == numcols A - docRank A
  and (#L == 0 or #(L#0) == numcols A and A * docMatrix transpose L == 0 and docRank docMatrix L == #L));

docCharpoly = A -> docWider(1, (up, fresh, down) ->
  apply(docCoefficients(docDet(fresh#0 * docIdentity numrows A - docPlain up A), fresh#0), f -> down f));

docMinimalPolynomialOfMatrix = A -> (
  powers := {flatten entries docIdentity numrows A};
  while docRank docMatrix powers == #powers do powers = append(powers, flatten entries A^(#powers));
  relation := first docNonzeroColumns syz docMatrix transpose powers;
  apply(relation, f -> docExact(f, last relation)));

docMinors = (A, k) -> if k <= 0 then ideal 1_docRing else minors(k, A, Strategy => Cofactor);

docJacobian = (F, X) -> docMatrix table(F, X, docDiff);

docHessian = (f, X) -> docJacobian(apply(X, x -> diff(x, f)), X);

docSylvester = (f, g, x) -> (
  (a, b) := (reverse docCoefficients(f, x), reverse docCoefficients(g, x));
  shifts := (c, n) -> apply(n, j -> toList(j : 0_docRing) | c | toList(n - 1 - j : 0_docRing));
  docMatrix transpose(shifts(a, #b - 1) | shifts(b, #a - 1)));

docResultant = (f, g, x) -> (
  if f == 0 or g == 0 then 0_docRing
  else if docDegreeIn(f, x) + docDegreeIn(g, x) == 0 then 1_docRing else docDet docSylvester(f, g, x));

docAreResultantCofactors = (f, g, x, answer) -> (
  r := docResultant(f, g, x);
  if #answer != 2 or answer#0 * f + answer#1 * g != r then false
  else if r == 0 or docDegreeIn(f, x) + docDegreeIn(g, x) == 0 then null
  else docDegreeIn(answer#0, x) < docDegreeIn(g, x) and docDegreeIn(answer#1, x) < docDegreeIn(f, x));

docBezoutMatrix = (f, g, x) -> (
  n := max(docDegreeIn(f, x), docDegreeIn(g, x));
  at := (h, k) -> if k <= docDegreeIn(h, x) then (docCoefficients(h, x))#k else 0_docRing;
  docMatrix table(n, n, (i, j) -> sum(min(i, j) + 1, q -> at(f, i + j + 1 - q) * at(g, q) - at(f, q) * at(g, i + j + 1 - q))));

docDiscriminant = (f, x) -> (
  n := docDegreeIn(f, x); top := last docCoefficients(f, x); slope := diff(x, f);
  docExact((-1)^(n * (n - 1) // 2) * docResultant(f, slope, x) * top^(n - 1 - docDegreeIn(slope, x)), top));

-- Macaulay's matrix, and the places of the monomials that more than one pure power divides.
docMacaulay = (F, X) -> (
  n := #F; inX := docMultidegree product X;
  d := apply(F, f -> docWeighted(f, inX));
  labels := rsort compositions(n, sum d - n + 1);
  fits := apply(labels, e -> select(toList(0 ..< n), i -> e#i >= d#i));
  rows := apply(labels, fits, (e, dividing) -> (
    i := first dividing;
    row := new MutableHashTable from apply(labels, label -> label => 0_docRing);
    for t in terms F#i do (
      own := apply(X, x -> docDegreeIn(t, x));
      if #X < n then own = append(own, d#i - sum own);
      label := e + own - apply(n, j -> if j == i then d#i else 0);
      row#label = row#label + sub(t, apply(X, x -> x => 1_docRing)));
    apply(labels, label -> row#label)));
  {docMatrix rows, positions(fits, dividing -> #dividing > 1)});

docMacaulayMatrix = (F, X) -> first docMacaulay(F, X);

-- Macaulay's quotient; where its denominator vanishes, the limit of the perturbed one.
docMacaulayResultant = (F, X) -> (
  if any(F, f -> f == 0) then return 0_docRing;
  (M, extra) := toSequence docMacaulay(F, X);
  if #extra == 0 then return docDet M;
  E := submatrix(M, extra, extra);
  if docDet E != 0 then return docKnownQuotient(docDet M, docDet E);
  below := docCharpoly(-E);
  k := position(below, f -> f != 0);
  docKnownQuotient((docCharpoly(-M))#k, below#k));

docDiscriminantOfForm = (f, X) -> (
  d := docWeighted(f, docMultidegree product X);
  docMacaulayResultant(apply(X, x -> diff(x, f)), X) * (leadCoefficient(d * 1_docRing))^(((-1)^(#X) - (d - 1)^(#X)) // d));

docCoordinates = (L, I) -> (B := docStandardMonomials I; docMatrix transpose apply(L, f -> (r := f % I; apply(B, m -> docCoefficient(r, m)))));

docMultiplicationMatrix = (f, I) -> docCoordinates(f * docStandardMonomials I, I);

docMinimalPolynomial = (f, I) -> docWider(1, (up, fresh, down) -> (
  G := docGroebner(up I + ideal(fresh#0 - up f));
  apply(docCoefficients(first G, fresh#0), c -> down c)));

docHermiteMatrix = (h, I) -> (
  B := docStandardMonomials I;
  traces := docMatrix {apply(B, m -> trace docMultiplicationMatrix(m, I))};
  docMatrix apply(B, m -> first entries(traces * docMultiplicationMatrix(h * m, I))));

docSignChanges = L -> (signs := apply(docNonzero L, docSign); number(0 ..< #signs - 1, i -> signs#i != signs#(i + 1)));

-- Descartes's rule is exact when all roots are real.
docSignature = A -> docSignChanges docCharpoly A - docSignChanges docCharpoly(-A);

docCountSolutions = I -> docDegreeOfIdeal docRadical I;

-- A linear form that separates the solutions, with the coefficients of its minimal polynomial and the radical.
docShape = I -> (
  J := docRadical I; n := docDegreeOfIdeal J;
  for k from 0 do (
    form := docInSymbol(gens docRing, k);
    powers := {1_docRing};
    for i from 1 to n do powers = append(powers, (last powers * form) % J);
    A := lift(docCoordinates(powers | gens docRing, J), QQ);
    square := A_(toList(0 ..< n));
    if rank square == n then (
      solved := entries transpose solve(square, A_(toList(n ..< numcols A)));
      return {append(-first solved, 1), drop(solved, 1)})));

docCountRealSolutions = I -> if docDim I < 0 then 0 else (
  x := first gens docRing;
  chain := docSturmSequence docInSymbol(first docShape I, x);
  docSignChanges apply(chain, f -> docLc f * (-1)^(docDegreeIn(f, x))) - docSignChanges apply(chain, docLc));

-- The points of the field itself, from the linear components.
docFieldPoints = I -> apply(select(docMinimalPrimes I, P -> docDegreeOfIdeal P == 1), P -> apply(gens docRing, x -> x % P));

docAreFieldPoints = (I, points) -> docSameSet(docFieldPoints I, points);

docAreAllPoints = (I, points) -> docAreFieldPoints(I, points) and #docFieldPoints I == docCountSolutions I;

docAreRealPoints = (I, points) -> docAreFieldPoints(I, points) and #docFieldPoints I == docCountRealSolutions I;

-- A coordinate of a box is a list: the real part, its tolerance, the imaginary part, its tolerance. Solutions match
-- boxes one to one when the determinant with random entries at the fits is not zero.
docHoldSolutions = (I, boxes, count, real) -> #boxes == count and (count == 0 or (
  (f, columns) := toSequence docShape I;
  P := QQ(monoid [Variables => 1]); slack := 1 / 10^60;
  found := select(roots(sum(#f, i -> f#i * P_0^i), Precision => 1000), z -> not real or abs imaginaryPart z < slack);
  if #found != count then error "the roots are not accurate";
  points := apply(found, z -> apply(columns, c -> toCC_1000 sum(#c, i -> c#i * z^i)));
  near := (a, centre, radius) -> abs(a - docNumber centre) <= docNumber radius + slack;
  holds := (point, box) -> #point == #box
    and all(point, box, (z, b) -> near(realPart z, b#0, b#1) and near(imaginaryPart z, b#2, b#3));
  det matrix(QQ, table(points, boxes, (p, b) -> if holds(p, b) then random(1, 2^30) else 0)) != 0));

docHoldAllPoints = (I, boxes) -> docHoldSolutions(I, boxes, docCountSolutions I, false);

docHoldRealPoints = (I, boxes) -> docHoldSolutions(I, boxes, docCountRealSolutions I, true);

docSturmSequence = f -> (
  if #support f == 0 then return {f};
  L := {f}; g := diff(first support f, f);
  while g != 0 do (L = append(L, g); g = -(L#-2 % g));
  L);

docRadical = I -> fold(docIntersect, ideal 1_docRing, docMinimalPrimes I);

docMinimalPrimes = I -> (
  if not docIsPrimeField() then error "needs a prime field";
  if docDim I < 0 then {} else if I == 0 then {I} else minimalPrimes I);

docAssociatedPrimes = I -> if docDim I < 0 or I == 0 or not docIsPrimeField() then docMinimalPrimes I else associatedPrimes I;

docIsRadical = I -> docContains(I, docRadical I);

docIsPrime = I -> docSame(docMinimalPrimes I, {I});

docIsPrimary = I -> #docAssociatedPrimes I == 1;

docIsMaximal = I -> docDim I == 0 and docIsPrime I;

docAreMinimalPrimes = (I, L) -> docSameSet(docMinimalPrimes I, L);

docAreAssociatedPrimes = (I, L) -> docSameSet(docAssociatedPrimes I, L);

-- With one primary ideal for each associated prime, none can be left out.
docIsPrimaryDecomposition = (I, L) -> (
  docSame(fold(docIntersect, ideal 1_docRing, L), I)
  and all(L, docIsPrimary) and #L == #docAssociatedPrimes I);

docMultiplicity = (I, point) -> docDegreeOfIdeal docMapped(I, gens docRing + point);

docMilnor = (f, point) -> docMultiplicity(ideal docJacobian({f}, gens docRing), point);

docTjurina = (f, point) -> docMultiplicity(ideal f + ideal docJacobian({f}, gens docRing), point);

docTangentCone = (I, point) -> (
  G := first entries gens gb docMapped(I, gens docRing + point);
  lowest := f -> sum select(terms f, t -> docDegree t == docDegree leadTerm f);
  docMapped(docIdeal apply(G, lowest), gens docRing - point));

docPreimageOfIdeal = (images, J) -> (
  R := docRing; docRing = ring J; n := numgens docRing;
  found := try docWider(#images, (up, fresh, down) -> (
    graph := up J + docIdeal(fresh - apply(images, f -> up f));
    (map(R, docRing, toList(n : 0_R) | gens R)) docEliminate(graph, take(gens docRing, n)))) else null;
  docRing = R;
  found);

docImage = A -> image docPlain A;

docMatrixTimesModule = (A, M) -> docImage(A * gens M);

docKernel = A -> docImage syz A;

docSyzygies = columns -> docKernel docMatrix transpose columns;

docAnnihilator = M -> docQuotient(M, image docIdentity numrows gens M);

docFittingIdeal = (M, i) -> if i < 0 then ideal 0_docRing else docMinors(gens M, numrows gens M - i);

-- Other generators give other relations: then only a difference in the Fitting ideals decides.
docIsPresentation = (columns, N, A) -> (
  known := docPreimage(docMatrix transpose columns, gens N);
  if numrows A == #columns and docSame(known, docImage A) then true
  else if all(#columns + 1, i -> docSame(docFittingIdeal(known, i), docFittingIdeal(docImage A, i))) then null else false);

-- Whether no column is a combination of the others.
docIsMinimal = A -> all(numcols A, j -> not docContains(image submatrix'(A, , {j}), image A_{j}));

docGraded = (M, shifts) -> coker map(docRing^(-shifts), , gens gb gens M);

docAreMinimalGenerators = (M, shifts, columns) -> (
  G := docModule(numrows gens M, columns);
  docSame(M, G) and docIsMinimal gens G
    and (not docIsGlobal() or #columns == numcols mingens image presentation docGraded(M, shifts)));

docIsResolution = (M, shifts, limit, maps) -> (
  if limit >= 0 and #maps > limit then return false;
  for A in maps do (
    if numrows A != numrows gens M or not docSame(M, docImage A) then return false;
    if (#shifts > 0 or docIsLocal()) and not docIsMinimal A then return false;
    M = docKernel A);
  gens M == 0 or #maps == limit);

-- The numerator of the Hilbert series as pairs of an exponent and a coefficient, and the weights.
docHilbertData = (M, shifts) -> (
  A := presentation docStaircase(M, docWeights());
  {apply(listForm poincare coker map((ring A)^(-shifts), , A), (e, c) -> {e#0, c}), docWeights()});

docHilbertFunction = (M, shifts, d) -> sum(first docHilbertData(M, shifts), t -> t#1 * docCountMonomials(d - t#0));

docCountMonomials = d -> (
  if d < 0 then return 0;
  if docWeights() == docOnes() then return binomial(d + numgens docRing - 1, numgens docRing - 1);
  counts := new MutableList from prepend(1, toList(d : 0));
  for w in docWeights() do for k from w to d do counts#k = counts#k + counts#(k - w);
  counts#d);

docHilbertSeries = (data, t) -> docRatio(0_docRing + sum(data#0, p -> p#1 * t^(p#0)), product(data#1, w -> 1 - t^w));

-- Valid when every weight is 1.
docHilbertPolynomial = (data, t) -> (
  n := #(data#1);
  {0_docRing + sum(data#0, p -> p#1 * docChoose(t - p#0 + n - 1, n - 1)), 1_docRing});

docBetti = (M, shifts) -> (
  N := prune docGraded(M, shifts);
  if not isHomogeneous N then error "not graded";
  if N == 0 then return {};
  C := res N;
  steps := apply(length C + 1, i -> apply(flatten degrees C_i, d -> d - i));
  apply(max flatten steps + 1, k -> apply(steps, L -> number(L, d -> d == k))));

-- A table may leave out the zero rows at its top.
docIsBetti = (M, shifts, given) -> (
  rows := docBetti(M, shifts);
  docSame(rows, given) or #rows > 0 and docSame(drop(rows, position(rows, row -> sum row > 0)), given));

docRegularity = (M, shifts) -> #docBetti(M, shifts) - 1;

docProjectiveDimension = (M, shifts) -> if docIsGlobal() then #first docBetti(M, shifts) - 1 else error "not graded";

docDepth = (M, shifts) -> numgens docRing - docProjectiveDimension(M, shifts);

docIsRegularSequence = (F, I) -> (
  for f in F do (if not docContains(I, docQuotient(I, ideal f)) then return false; I = I + ideal f);
  not docContains(I, 1_docRing));

-- Each column is labelled by its subset; that needs elements that differ even up to sign.
docIsKoszul = (F, maps) -> (
  n := #F; before := {{}};
  if #unique apply(docNonzero F, docMonic) != n then return null;
  if #maps != n then return false;
  for k from 1 to n do (
    A := maps#(k - 1);
    if numrows A != #before or numcols A != binomial(n, k) or k > 1 and maps#(k - 2) * A != 0 then return false;
    labels := apply(entries transpose A, v -> apply(positions(v, a -> a != 0),
      i -> sort unique(before#i | positions(F, f -> f == v#i or f == -v#i))));
    if not all(labels, L -> #L == k and #unique L == 1 and #(L#0) == k) then return false;
    before = apply(labels, first);
    if #unique before != #before then return false);
  true);

docIsMuBasis = (F, L) -> (
  top := v -> max apply(v, f -> docWeighted(f, docOnes()));
  #L == #F - 1 and sum(L, top) == top F - top {docGcd F} and docSame(docKernel docMatrix {F}, docModule(#F, L)));
