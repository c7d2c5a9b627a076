docVariables = L -> select(gens docRing, x -> any(L, f -> docDegreeIn(f, x) > 0));

docMonomialsIn = (d, X) -> if d < 0 then {} else select(docMonomials d, m -> all(support m, x -> member(x, X)));

docCoefficientsIn = (f, X) -> (
  ones := apply(X, x -> x => 1_docRing);
  inside := t -> docLm sub(docLm t, apply(select(gens docRing, x -> not member(x, X)), x -> x => 1_docRing));
  found := terms(0_docRing + sum unique apply(terms f, inside));
  apply(found, m -> {m, sub(sum select(terms f, t -> inside t == m), ones)}));

docJet = (f, d) -> 0_docRing + sum select(terms f, t -> docDegree t <= d);

docHomogeneousPart = (f, d) -> docJet(f, d) - docJet(f, d - 1);

docIsSeries = (a, x, n, b) -> (docDegreeIn(b#0, x) < n and docDegreeIn(b#1, x) == 0
  and all(terms(a#0 * b#1 - a#1 * b#0), t -> docDegreeIn(t, x) >= n));

docPrimitivePart = f -> if f == 0 then f else (
  g := docMonic f;
  g * lcm apply(terms g, t -> denominator leadCoefficient t));

docContract = (g, f) -> diff(g, f);

docIsInterpolant = (points, given, f) -> (
  all(#points, i -> docMapped(f, points#i) == given#i) and f % docVanishingIdeal points == f);

docBinomialOfPolynomial = (f, k) -> if k < 0 then 0_docRing else 1_docRing * product(k, i -> (f - i) * (promote(i + 1, coefficientRing docRing))^(-1));

docInitialIdeal = (I, w) -> (
  S := (coefficientRing docRing)(monoid [Variables => numgens docRing, MonomialOrder => {Weights => apply(w, a -> lift(a, ZZ))}]);
  ideal (map(docRing, S, gens docRing)) leadTerm(1, gens gb (map(S, docRing, gens S)) I));

docDiagonal = L -> docPlain diagonalMatrix(docRing, L);

docKronecker = (A, B) -> docPlain(A ** B);

docExteriorPowerOfMatrix = (A, k) -> docMatrix table(sort subsets(numrows A, k), sort subsets(numcols A, k),
  (r, c) -> if k == 0 then 1_docRing else docDet A^r_c);

docPfaffian = A -> (
  n := numrows A;
  if odd n then 0_docRing else if n == 2 then A_(0, 1)
  else sum(1..n - 1, j -> (-1)^(j + 1) * A_(0, j) * docPfaffian submatrix'(A, {0, j}, {0, j})));

docPfaffians = (A, k) -> if k == 0 then ideal 1_docRing else if odd k or k > numrows A then ideal 0_docRing else pfaffians(k, A);

docCoefficientMatrix = (F, M) -> (
  X := docVariables M;
  docMatrix table(F, M, (f, m) -> 0_docRing + sum(select(docCoefficientsIn(f, X), p -> p#0 == m), last)));

docSubstMatrices = (f, X, images) -> (
  n := numrows first select(images, a -> instance(a, Matrix));
  each := apply(gens docRing, x -> (i := position(X, y -> y == x); if i === null then x else images#i));
  docPlain(0 * docIdentity n + sum(listForm f, (e, c) -> docPlain fold((A, k) -> docPlain(A * each#k^(e#k)), c * docIdentity n, toList(0 ..< #e)))));
