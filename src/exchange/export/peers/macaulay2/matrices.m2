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
