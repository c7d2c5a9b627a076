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
