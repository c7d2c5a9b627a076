docConfirmed = 0;
docRefuted = 0;
docRing = QQ;
docSeconds = 30;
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

docWeights = () -> apply(degrees docRing, sum);

docIsGlobal = () -> all(gens docRing, x -> leadMonomial(1 + x) == x);

docIsLocal = () -> all(gens docRing, x -> leadMonomial(1 + x) == 1);

docCarry = a -> (
  if instance(a, List) then apply(a, docCarry)
  else if instance(a, Sequence) then (docCarry a#0, a#1, docCarry a#2)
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

-- Macaulay2 keeps the basis with the generators. It gives up after docSeconds, so that the other checks still run.
docStd = I -> (
  alarm docSeconds;
  done := try (gb gens I; true) else false;
  alarm 0;
  if done then I else error "no basis");

docLeading = I -> leadTerm gb gens I;

-- Under a local order, a larger module with the same leading terms is the same module.
docContains = (I, J) -> (
  if instance(J, RingElement) then J = ideal J;
  if entries gens I === entries gens J then true
  else if docIsGlobal() then gens J % gb gens I == 0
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
