-- A presented module: a submodule with the ring's relations in it, the degrees of its positions, and those relations.
docPresented = (N, shifts, J) -> (N + docImage(gens J ** id_(docRing^(numrows gens N))), shifts, J);

docRelationsOf = (N, shifts, J) -> N;

docShiftsOf = (N, shifts, J) -> shifts;

docOver = memoize((R, relations) -> if all(relations, f -> f == 0) then R else (A := R / ideal relations; use R; A));

docRingOf = J -> docOver(docRing, J_*);

-- The module itself, over the quotient ring.
docOpen = (N, shifts, J) -> (
  A := docRingOf J;
  G := sub(docPlain gens gb gens N, A);
  if #shifts == 0 then A^0 else minimalPresentation coker map(A^(-shifts), , compress docPlain G));

docClose = (M, J) -> (
  P := presentation minimalPresentation M;
  docPresented(docImage lift(P, docRing), docShifts target P, J));

docSubquotient = (M, N, shifts, J) -> (
  F := (docRingOf J)^(-shifts);
  graded := L -> map(F, , compress docPlain sub(docPlain gens gb gens L, ring F));
  docClose(subquotient(graded(M + N), graded N), J));

docTwist = (P, k) -> (P#0, apply(P#1, d -> d - k), P#2);

docDirectSum = (P, more) -> docClose(directSum apply(prepend(P, more), docOpen), P#2);

docTensor = (P, Q) -> docClose(docOpen P ** docOpen Q, P#2);

docHom = (P, Q) -> docClose(Hom(docOpen P, docOpen Q), P#2);

docExt = (i, P, Q) -> docClose(Ext^i(docOpen P, docOpen Q), P#2);

docTor = (i, P, Q) -> docClose(HH_i(res(docOpen P, LengthLimit => i + 1) ** docOpen Q), P#2);

docExteriorPowerOfModule = (P, k) -> docClose(exteriorPower(k, docOpen P), P#2);

docSymmetricPowerOfModule = (P, k) -> docClose(symmetricPower(k, docOpen P), P#2);

docPrune = P -> docClose(docOpen P, P#2);

-- A zero column has no degree of its own, so a complex with one is not decided.
docHomology = (maps, i, J) -> (
  A := docRingOf J; F := A^(numrows first maps);
  C := for d in maps list (
    d = map(F, , docPlain sub(d, A));
    if numcols compress d < numcols d then error "a zero column";
    F = source d; d);
  docClose(if i == 0 then coker C#0 else if i == #C then ker last C else homology(C#(i - 1), C#i), J));

docDegrees = P -> sort docShifts cover minimalPresentation docOpen P;

docRankOfModule = P -> (M := docOpen P; A := ring M; if dim M < dim A then 0 else rank M);

docIsProjective = P -> (M := minimalPresentation docOpen P; Ext^1(M, image presentation M) == 0);

docArePrimesOfModule = (N, primes) -> docSameSet(if coker gens N == 0 then {} else associatedPrimes coker gens N, primes);

docIsRegularOnModule = (F, P) -> (
  N := P#0; whole := image id_(target gens N);
  for f in F do (if f == 0 or not docContains(N, N : f) then return false; N = N + f * whole);
  not docContains(N, whole));

docPresentsModule = (P, A) -> (
  Q := docPresented(docImage A, toList(numrows A : 0), P#2);
  if numrows A == #(P#1) and docSame(P#0, Q#0) then true
  else if all(max(numrows A, #(P#1)), i -> docSame(docFittingIdeal(P#0, i), docFittingIdeal(Q#0, i))) then null
  else false);

-- A general map of degree 0 is tried. Where it is no isomorphism and the annihilators agree, nothing is decided.
docAreIsomorphic = (P, Q, graded) -> (
  M := minimalPresentation docOpen P; N := minimalPresentation docOpen Q;
  if M == 0 or N == 0 then return M == 0 and N == 0;
  if graded and poincare M != poincare N or ann M != ann N then return false;
  if not graded then return if numgens M == 1 and numgens N == 1 then true else error "undecided";
  B := basis(0, Hom(M, N));
  if any(20, i -> coker homomorphism(B * random(source B, (ring M)^1)) == 0) then true else error "undecided");

docColonOfModule = (N, J) -> docImage gens(N : J);

docSaturateModule = (N, J) -> (
  next := docColonOfModule(N, J);
  while not docContains(N, next) do (N = next; next = docColonOfModule(N, J));
  N);

docDecomposesModule = (N, parts) -> (
  primes := L -> if coker gens L == 0 then {} else associatedPrimes coker gens L;
  #parts == #primes N and all(parts, L -> #primes L == 1)
    and (#parts == 0 or docSame(N, docImage gens intersect parts)));

docOverPolynomials = P -> docOpen(P#0, P#1, ideal 0_docRing);

docLocalCohomology = (i, P, d) -> (
  n := numgens docRing;
  if i > n then 0 else hilbertFunction(-d, Ext^(n - i)(docOverPolynomials P, docRing^{-n})));

docCohomology = (i, P, d) -> rank HH^i(sheaf(docOverPolynomials P ** docRing^{d}));

docCotangent = I -> (
  I = trim I; K := koszul(2, vars docRing);
  equations := map(target K, , docPlain jacobian I) | gens I ** id_(target K);
  docClose(subquotient(K, equations), ideal 0_docRing));

docCanonicalModule = I -> (
  I = trim I;
  docClose(if I == 1 then docRing^0 else Ext^(codim I)(comodule I, docRing^{-numgens docRing}), ideal 0_docRing));

docGenus = I -> (I = trim I; if dim I <= 0 then 1 else (-1)^(dim I - 1) * (euler comodule I - 1));

-- The Jacobian criterion, on each component in turn.
docIsSmooth = (I, projective) -> I == 1 or all(minimalPrimes I,
  P -> dim(P + minors(codim P, jacobian I)) <= (if projective then 0 else -1));

docIsCohenMacaulay = (N, shifts) -> (
  M := minimalPresentation docGraded(N, shifts);
  M == 0 or pdim M == codim M);

docIsGorenstein = I -> (I = trim I; I == 1 or (C := res I; length C == codim I and rank C_(length C) == 1));

docSymbolicPower = (I, n) -> (
  if n == 0 or I == 1 then return ideal 1_docRing;
  primes := minimalPrimes I;
  intersect select(primaryDecomposition I^n, Q -> any(primes, P -> P == radical Q)));

docJoin = (I, J) -> (
  n := numgens docRing;
  S := (coefficientRing docRing)(monoid[Variables => 2 * n, MonomialOrder => Eliminate n]);
  u := take(gens S, n); x := drop(gens S, n);
  both := (map(S, docRing, u)) I + (map(S, docRing, x - u)) J;
  (map(docRing, S, toList(n : 0_docRing) | gens docRing)) ideal selectInSubring(1, gens gb both));

docAnalyticSpread = I -> (
  if I == 0 then return 0;
  K := reesIdeal I;
  dim(K + sub(ideal vars docRing, ring K)));

-- The generators are in the first variables of the ring, and each has one of the last.
docReesIdeal = F -> (
  n := numgens docRing - #F;
  S := (coefficientRing docRing)(monoid[Variables => numgens docRing + 1, MonomialOrder => Eliminate 1]);
  up := map(S, docRing, drop(gens S, 1));
  graph := ideal matrix(S, {apply(#F, i -> S_(n + 1 + i) - S_0 * up F#i)});
  (map(docRing, S, prepend(0_docRing, gens docRing))) ideal selectInSubring(1, gens gb graph));

docGroebnerUpTo = (I, d) -> sort apply(
  select(first entries gens gb(ideal gens trim I, DegreeLimit => d), f -> first degree f <= d), docMonic);

docGradedPiece = (I, d) -> (
  G := gb(ideal gens trim I, DegreeLimit => d);
  rsort select(apply(first entries basis(d, docRing), m -> m - m % G), f -> f != 0));
