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
  -- Macaulay2's `roots` may crash at a root 0.
  origin := if f#0 == 0 then {toCC_1000 0} else {};
  g := drop(f, #origin);
  others := if #g == 1 then {} else roots(sum(#g, i -> g#i * P_0^i), Precision => 1000);
  found := select(origin | others, z -> not real or abs imaginaryPart z < slack);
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

-- Over QQ the pairs must account for the whole degree, since complex roots are meant.
docAreRoots = (f, L) -> (
  linear := select(docFactors f, p -> leadMonomial p#0 == first support p#0);
  docSameSet(apply(linear, p -> {leadMonomial p#0 - p#0, p#1}), L) and (char docRing > 0 or #linear == #docFactors f));

docAreEigenvalues = (A, L) -> docAreRoots(docInSymbol(docCharpoly A, first gens docRing), L);

docNumberAbs = L -> sub(abs docNumber L#0, docRing);

docNumberFloor = L -> sub(floor docNumber L#0, docRing);

docNumberCeil = L -> sub(ceiling docNumber L#0, docRing);
