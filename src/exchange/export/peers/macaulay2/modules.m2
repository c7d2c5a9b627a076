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

docHilbertSeries = (data, t) -> (
  low := min prepend(0, apply(data#0, first));
  docRatio(0_docRing + sum(data#0, p -> p#1 * t^(p#0 - low)), t^(-low) * product(data#1, w -> 1 - t^w)));

-- Valid when every weight is 1.
docHilbertPolynomial = (data, t) -> (
  n := #(data#1);
  {0_docRing + sum(data#0, p -> p#1 * docChoose(t - p#0 + n - 1, n - 1)), 1_docRing});

-- For each module of the minimal resolution, the rows of the Betti table that its generators stand in.
docBettiSteps = (M, shifts) -> (
  N := prune docGraded(M, shifts);
  if not isHomogeneous N then error "not graded";
  if N == 0 then return {};
  C := res N;
  apply(length C + 1, i -> apply(degrees C_i, d -> sum d - i)));

docBetti = (M, shifts) -> (
  steps := docBettiSteps(M, shifts);
  if #steps == 0 then {} else apply(max flatten steps + 1, k -> apply(steps, L -> number(L, d -> d == k))));

-- A table may leave out the zero rows at its top.
docIsBetti = (M, shifts, given) -> (
  rows := docBetti(M, shifts);
  docSame(rows, given) or #rows > 0 and docSame(drop(rows, position(rows, row -> sum row > 0)), given));

docRegularity = (M, shifts) -> max flatten docBettiSteps(M, shifts);

docProjectiveDimension = (M, shifts) -> if docIsGlobal() then #docBettiSteps(M, shifts) - 1 else error "not graded";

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

docLeadingModule = M -> docImage docLeading M;

-- The degrees of a free module: numbers, or lists under a grading with several rows.
docShifts = F -> if degreeLength ring F == 1 then flatten degrees F else degrees F;

docGradedStaircase = (M, shifts) -> (
  A := presentation docStaircase(M, degrees docRing);
  coker map((ring A)^(-shifts), , A));

docMultigradedFunction = (M, shifts, d) -> hilbertFunction(d, docGradedStaircase(M, shifts));

docMultigradedData = (M, shifts) -> {listForm poincare docGradedStaircase(M, shifts), degrees docRing};

-- A sum of terms in the symbols `t` as a fraction. Their exponents may be negative.
docLaurent = (pairs, t) -> (
  t = flatten {t};
  low := apply(#t, i -> min prepend(0, apply(pairs, p -> p#0#i)));
  docRatio(0_docRing + sum(pairs, p -> p#1 * product(t, p#0 - low, power)), 1_docRing * product(t, -low, power)));

docMultigradedSeries = (data, t) -> fold((series, d) ->
  docRatioQuotient(series, docLaurent({(0 * d, 1), (d, -1)}, t)), docLaurent(data#0, t), data#1);

docMultidegreeData = (M, shifts) -> (N := docGradedStaircase(M, shifts); if N == 0 then {} else listForm multidegree N);

-- The first module has its generators in degree 0, and each map keeps degrees.
docIsBettiOfMaps = (maps, given) -> (
  F := docRing^(numrows first maps);
  steps := prepend(toList(rank F : 0), apply(#maps, i -> (
    F = source map(F, , maps#i);
    apply(degrees F, d -> sum d - i - 1))));
  docSame(apply(max flatten steps + 1, k -> apply(steps, L -> number(L, d -> d == k))), given));
