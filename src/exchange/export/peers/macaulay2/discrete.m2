-- A function of a package, which is loaded without hiding any name of the document's.
docFrom = (title, name) -> (
  visible := dictionaryPath;
  loaded := needsPackage title;
  dictionaryPath = visible;
  value loaded.Dictionary#name);

docOnPolytope = (name, P) -> (docFrom("Polyhedra", name)) P;

docRational = a -> if instance(a, List) then apply(a, docRational) else if instance(a, ZZ) then a / 1 else lift(a, QQ);

docIntegers = A -> matrix applyTable(if instance(A, List) then A else entries A, a -> lift(a, ZZ));

-- The columns as points. On a line they are numbers.
docPlaces = A -> apply(entries transpose A, p -> if #p == 1 then p#0 else p);

docConvexHull = points -> (
  if #points == 0 then error "no points";
  docOnPolytope("convexHull", transpose matrix docRational points));

docNewtonPolytope = f -> docConvexHull exponents f;

docMinkowskiSum = (P, Q) -> P + Q;

docDilate = (k, P) -> docOnPolytope("convexHull", docRational k * docOnPolytope("vertices", P));

docSamePolytope = (P, Q) -> docSameSet(docVertices P, docVertices Q);

docInPolytope = (p, P) -> docOnPolytope("contains", (P, docConvexHull {p}));

docPolytopeDimension = P -> dim P;

docVertices = P -> docPlaces docOnPolytope("vertices", P);

docLatticePoints = P -> flatten apply(docOnPolytope("latticePoints", P), docPlaces);

docFacets = P -> (
  (A, b) := docOnPolytope("facets", P);
  apply(entries A, flatten entries b, (v, a) -> (g := gcd docRational v; {-v / g, a / g})));

docFVector = P -> drop(docOnPolytope("fVector", P), -1);

-- A signed sum of pyramids over the facets. The package's own function needs TOPCOM.
docVolume = P -> (
  V := entries transpose docOnPolytope("vertices", P);
  n := #(V#0);
  if dim P < n then return 0;
  if n == 1 then return max flatten V - min flatten V;
  sum(docFacets P, facet -> (
    j := position(facet#0, a -> a != 0);
    base := apply(select(V, p -> sum(p, facet#0, times) == -facet#1), p -> drop(p, {j, j}));
    facet#1 / (n * abs facet#0#j) * docVolume docConvexHull base)));

-- The packages make rings of their own, which take the names of the document's variables.
docRestoring = result -> (use docRing; result);

docEhrhart = P -> (
  if dim P == 0 then return {1};
  f := docRestoring docOnPolytope("ehrhart", P);
  apply(dim P + 1, k -> coefficient((ring f)_0^k, f)));

-- By inclusion and exclusion. The package's own function needs gfan, and lattice polytopes.
docMixedVolume = L -> (
  hulls := apply(L, P -> if instance(P, RingElement) then docNewtonPolytope P else P);
  sum(drop(subsets hulls, 1), some -> (-1)^(#L - #some) * docVolume fold(plus, some)));

docIsSparseResultant = (F, X, answer) -> (
  others := select(gens docRing, x -> not member(x, X));
  K := QQ(monoid [Variables => max(#others, 1)]);
  S := K(monoid [Variables => #X]);
  image' := x -> if member(x, X) then S_(position(X, y -> y == x)) else promote(K_(position(others, y -> y == x)), S);
  phi := map(S, docRing, apply(gens docRing, image'));
  r := promote((docFrom("SparseResultants", "sparseResultant")) toSequence apply(F, f -> phi f), S);
  r == phi answer or r == -phi answer);

-- The vertices of all cells, and each cell by the numbers of its own.
docMesh = cells -> (
  corners := apply(cells, P -> entries transpose docOnPolytope("vertices", P));
  V := unique flatten corners;
  (V, applyTable(corners, p -> position(V, q -> q == p))));

docSplines = (cells, r) -> (
  (V, F) := docMesh cells;
  options' := apply({"Homogenize" => false, "BaseRing" => docRing}, o ->
    first select(keys options docFrom("AlgebraicSplines", "splineModule"), key -> toString key == o#0) => o#1);
  docRestoring image docPlain gens (docFrom("AlgebraicSplines", "splineModule"))(V, F, r, options'#0, options'#1));

docSplineDimension = (cells, r, k) -> (
  (V, F) := docMesh cells;
  docRestoring hilbertFunction(k, (docFrom("AlgebraicSplines", "splineModule"))(V, F, r)));

-- The diagonal that Macaulay2 gives need not be in the order of divisibility.
docSmithForm = A -> (
  D := new MutableList from select(apply(flatten entries first smithNormalForm docIntegers A, abs), d -> d != 0);
  for i to #D - 1 do for j from i + 1 to #D - 1 do (g := gcd(D#i, D#j); D#j = D#i * D#j // g; D#i = g);
  toList D);

-- A Gröbner basis over the integers is an echelon form from the last row up.
docHermiteForm = A -> (
  rows := reverse apply(entries transpose gens gb transpose docIntegers apply(entries A, reverse), reverse);
  reduced := (row, below) -> (k := position(below, a -> a != 0); row - (row#k // below#k) * below);
  docMatrix apply(#rows, i -> fold(reduced, rows#i, drop(rows, i + 1))));

docIsIntegerKernel = (A, answer) -> (
  K := ker docIntegers A;
  #answer == rank K and (#answer == 0 or image transpose docIntegers answer == K));

docBinomial = (S, v) -> S_(apply(v, a -> max(a, 0))) - S_(apply(v, a -> max(-a, 0)));

docToricIn = (S, A) -> (
  I := ideal 0_S + ideal apply(entries transpose gens ker A, v -> docBinomial(S, v));
  scan(gens S, x -> I = saturate(I, x));
  I);

docToricIdeal = A -> docToricIn(docRing, docIntegers A);

docToricIdealOfRows = rows -> docToricIdeal rows;

docIsMarkovBasis = (A, answer) -> (
  moves := (docFrom("FourTiTwo", "toricMarkov")) docIntegers A;
  if #answer == 0 then return moves == 0;
  S := QQ(monoid [Variables => numcols A]);
  binomials := B -> ideal apply(entries B, v -> docBinomial(S, v));
  #answer == numrows moves and binomials docIntegers answer == binomials moves);

docGraverBasis = A -> (
  if ker docIntegers A == 0 then return {};
  apply(entries (docFrom("FourTiTwo", "toricGraver")) docIntegers A, v -> if first select(v, a -> a != 0) > 0 then v else -v));

docHilbertBasis = A -> select(docGraverBasis A, v -> all(v, a -> a >= 0));

-- A solution is optimal just when no vector of the Graver basis improves it.
docIsOptimal = (A, b, c, answer) -> (
  (v, cost) := (docRational answer, docRational c);
  isSolution := w -> all(w, a -> a >= 0 and liftable(a, ZZ));
  #v == #cost and isSolution v and flatten entries(docIntegers A * transpose matrix {v}) == docRational b
    and all(docGraverBasis A, g -> all({g, -g}, u -> not isSolution(v + u) or sum(u, cost, times) >= 0)));

docEvaluationCode = (F, points) -> docMatrix table(F, points, (f, p) -> (map(docRing, docRing, p)) f);

docOverField = A -> lift(A, coefficientRing docRing);

docParityCheck = G -> promote(reducedRowEchelonForm transpose gens ker docOverField G, docRing);

-- The fewest columns of a parity check matrix that are dependent.
docMinimumDistance = G -> (
  H := transpose gens ker docOverField G;
  w := 1;
  while not any(subsets(numcols G, w), some -> rank H_some < w) do w = w + 1;
  w);

docIsDecoding = (points, k, word, x, answer) -> (
  errors := number(#word, i -> sub(answer, x => points#i#0) != word#i);
  isSubset(support answer, {x}) and (answer == 0 or degree(x, answer) < k) and 2 * errors <= #word - k);

docWeightDistribution = G -> (
  if not docIsPrimeField() then error "needs a prime field";
  words := {toList(numcols G : 0_(coefficientRing docRing))};
  for row in entries transpose mingens image transpose docOverField G do
    words = flatten table(words, char docRing, (word, c) -> word + c * row);
  weights := tally apply(words, word -> number(word, a -> a != 0));
  apply(numcols G + 1, w -> weights_w));
