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
