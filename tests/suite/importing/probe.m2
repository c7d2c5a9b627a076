-- `probe(label, value)` prints claims that hold of our translation, `$`, if it has the source's value. Each is for one
-- view of the value, among which `comparison.rs` chooses.
printWidth = 0;
listed := texts -> demark(", ", toList texts);
spelt := f -> replace("'", "p", replace("_\\(([0-9]+),([0-9]+)\\)", "_\\1_\\2", toString f));
written := null;
matrixText := A -> (
    if numrows A == 0 or numcols A == 0 then "zero_matrix(" | numrows A | ", " | numcols A | ")"
    else "matrix(" | written entries A | ")");
degreeText := d -> if #d == 1 then toString d#0 else "(" | listed(toString \ d) | ")";
columnsText := A -> "image(" | matrixText A | ")";
idealText := L -> "<" | written L | ">";
written = v -> (
    if instance(v, VisibleList) then "[" | listed(written \ toList v) | "]"
    else if instance(v, Ideal) then idealText v_*
    else if instance(v, Matrix) then matrixText v
    else if instance(v, Vector) then written entries v
    else if instance(v, Module) then (
        A := presentation v;
        if not isHomogeneous v or numrows A == 0 then "coker(" | matrixText A | ")"
        else "coker(" | matrixText A | ", degrees = [" | listed(degreeText \ degrees target A) | "])")
    else spelt v);
series := f -> replace("T", "t_", replace("T_([0-9])", "t\\1_", toString f));
fitting := (ours, A) -> (
    "[fitting_ideal(" | ours | ", k) for k in 0..2] => [fitting_ideal(" | matrixText A | ", k) for k in 0..2]");
bettiText := B -> (
    if #B == 0 then return "[]";
    rowOf := key -> key#2 - key#0;
    written for r from 0 to max(rowOf \ keys B) list for i from 0 to max(first \ keys B) list
        sum(select(keys B, key -> key#0 == i and rowOf key == r), key -> B#key));
claims := null;
claims = v -> (
    if instance(v, Ring) then (
        p := (1 + sum gens v)^(if numgens v > 8 then 1 else 2);
        {("ring", "terms((1 + sum(vars()))^" | (if numgens v > 8 then 1 else 2) | ") => " | written terms(p + 0_v))})
    else if instance(v, GroebnerBasis) then claims gens v
    else if instance(v, Matrix) then {
        ("value", "$ => " | matrixText v), ("vectors", "module($) => " | columnsText v),
        ("polynomials", "<$> => " | idealText flatten entries v), ("basis", "$ => " | written flatten entries v),
        ("bases", fitting("$", v)),
        ("unordered", "set($) => {" | listed(spelt \ flatten entries v) | "}")}
    else if instance(v, Module) then {
        ("value", "$ => " | written v), ("submodule", "$ => " | columnsText gens v),
        ("ungraded", fitting("$", presentation v))}
    else if instance(v, ChainComplex) then {("value",
        if isHomogeneous v and all(degrees v_0, d -> d == {0})
        then "betti($) => " | bettiText betti v else fitting("$[1]", v.dd_1)), ("bases", fitting("$[1]", v.dd_1))}
    else if instance(v, ChainComplexMap) then claims source v
    else if instance(v, Set) then {("set", "$ => {" | listed(written \ toList v) | "}")}
    else if instance(v, BettiTally) then {("value", "$ => " | bettiText v)}
    else if instance(v, RingMap) then {("images", written flatten entries v.matrix)}
    else if instance(v, ProjectiveHilbertPolynomial) then
        {("value", "[subst($, t_ = k) for k in 0..9] => " | written apply(10, k -> v k))}
    else if instance(v, Divide) then
        {("value", "$ => (" | series value numerator v | ")/(" | series value denominator v | ")")}
    else if instance(v, Product) then {("series", "$ => " | series value v), ("value", "$ => " | demark("*", apply(toList v, p -> "(" | spelt p#0 | ")^" | p#1)))}
    else if instance(v, RingElement) then {
        ("value", "$ => " | spelt v), ("polynomials", "<$> => <" | spelt v | ">"),
        ("series", "$ => " | replace("\\bi\\b", "t_", series v))}
    else if instance(v, VisibleList) then {
        ("value", "$ => " | written v), ("set", "$ => {" | listed(written \ toList v) | "}"),
        ("unordered", "set($) => {" | listed(written \ toList v) | "}"),
        ("polynomials", "<$> => " | idealText v), ("basis", "$ => " | written v)}
    else {("value", "$ => " | written v)});
probe := (label, v) -> scan(claims v, (view, claim) -> << endl << "@" << label << "@" << view << "@" << claim << endl);
