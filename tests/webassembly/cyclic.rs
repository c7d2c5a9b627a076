//! Uses the library alone. `.ci/platforms` builds this for WebAssembly, which has no threads, and runs it under Node.

const DOCUMENT: &str = "
ring R = QQ[x[0..4]] order lex
let cycle(k) = sum([product([x[mod(i + j, 5)] for j in 1..k]) for i in 0..4])
let G = groebner(<[cycle(k) for k in 1..4], product(vars()) - 1>)
G[1] => x4^15 + 122x4^10 - 122x4^5 - 1
len(G) => 11
assert is_reduced_groebner(G)
x0^(2^31)
";

fn main() {
    let report = ideal::evaluate(DOCUMENT, &ideal::Options::default());
    // The last line passes a limit, which shows that unwinding works.
    let codes: Vec<_> = report.diagnostics.iter().map(|diagnostic| diagnostic.code).collect();
    assert_eq!(codes, [ideal::Code::Limit], "{:#?}", report.diagnostics);
    println!("The lex basis of cyclic-5 starts with {}.", report.results[0].value);
}
