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
