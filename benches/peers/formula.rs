//! Equations and inequalities, as a document, QEPCAD and Z3 write them.

use crate::case::Peer;

/// Expanded polynomials with integer coefficients, each with its relation to zero: `=`, `>` or `>=`.
pub struct Formula {
    pub variables: Vec<String>,
    pub atoms: Vec<(String, &'static str)>,
}

impl Formula {
    /// The arguments of a query.
    pub fn arguments(&self) -> String {
        let listed = |equations: bool| {
            let atoms = self.atoms.iter().filter(|(_, relation)| (*relation == "=") == equations);
            atoms.map(|(f, relation)| format!("{f} {relation} 0,")).collect::<String>()
        };
        format!("[0 = 0, {}], where = [{}]", listed(true), listed(false))
    }

    /// QEPCAD, with a quantifier for each variable. It reads standard input alone.
    pub fn qepcad(&self, quantifier: impl Fn(usize) -> String) -> Option<Peer> {
        let quantified: String =
            self.variables.iter().enumerate().map(|(k, v)| format!("({} {v})", quantifier(k))).collect();
        let atoms: Vec<String> =
            self.atoms.iter().map(|(f, relation)| format!("{} {relation} 0", f.replace('*', " "))).collect();
        let script = format!("[]\n({})\n0\n{quantified}[{}].\nfinish\n", self.variables.join(","), atoms.join(" /\\ "));
        let is_installed =
            std::env::split_paths(&std::env::var_os("PATH")?).any(|folder| folder.join("qepcad").is_file());
        // The first standard input tells when the program ends, so it stays open under another number.
        let peer = Peer::new("sh", &["-c", "exec qepcad +N50000000 3>&0 < \"$0\""], script);
        is_installed.then(|| peer.less_start_up("[]\n(x)\n0\n(E x)[x > 0].\nfinish\n"))
    }

    pub fn z3(&self) -> Peer {
        let declared = self.variables.iter().map(|v| format!("(declare-const {v} Real)"));
        let asserted = self.atoms.iter().map(|(f, relation)| format!("(assert ({relation} {} 0))", in_prefix_form(f)));
        let script = format!("(set-logic QF_NRA){}(check-sat)", declared.chain(asserted).collect::<String>());
        Peer::new("z3", &["-smt2"], script)
    }
}

fn in_prefix_form(f: &str) -> String {
    let factor = |factor: &str| match (factor.trim().split_once('^'), factor.trim()) {
        (Some((base, exponent)), _) => format!(" {base}").repeat(exponent.parse().expect("an exponent is a number")),
        (None, "-1") => " (- 1)".to_owned(),
        (None, other) => format!(" {other}"),
    };
    let signed = f.replace('-', "+-1*");
    let terms = signed.split('+').filter(|term| !term.is_empty());
    format!(
        "(+ 0 {})",
        terms.map(|term| format!("(* 1{})", term.split('*').map(factor).collect::<String>())).collect::<String>()
    )
}
