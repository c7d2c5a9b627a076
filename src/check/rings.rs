//! Checking the declaration of a ring.

use super::job::Declaration;
use super::lowering::{Lowering, Typed};
use super::names::Meaning;
use super::program::{FileId, RingId, Variable};
use super::{Fact, Node, Op, RingInfo, Target, variables};
use crate::algebra::arith::is_prime_word;
use crate::algebra::fields::factor;
use crate::algebra::runtime::fingerprint;
use crate::algebra::{Coefficients, Domain, Integer, Order, PolyRing, Random};
use crate::builtins::Role;
use crate::syntax::token::Kind;
use crate::syntax::tree::{Expr, Name, RingBase, RingExpr, Variables};
use crate::syntax::{self, Code, Diagnostic, Edit, Fix, Span, line_end_of};
use crate::value::{Type, names, print};

impl RingInfo {
    /// A prime field, as a ring with no variables.
    fn prime_field(characteristic: Option<Integer>) -> RingInfo {
        let (places, stems) = Default::default();
        let (name, names) = (String::new(), Vec::new());
        let (is_quotient, is_local) = (false, false);
        let ring = RingInfo {
            name,
            names,
            variable_count: 0,
            is_quotient,
            is_local,
            key: 0,
            characteristic,
            order: Some(0),
            places,
            stems,
            spelling: 0,
            longest: 0,
        };
        ring.extended(Vec::new(), Vec::new())
    }

    /// A ring whose declaration, at `span`, did not parse. Its variables are the words that start an entry in `[ ]`.
    pub(super) fn unparsed(name: &str, text: &str, file: FileId, span: Span) -> RingInfo {
        let (statement, tokens) = (span.of(text), syntax::tokens(span.of(text)));
        let listed = tokens.windows(2).skip_while(|two| two[0].kind != Kind::OpenSquare);
        let entries = listed.take_while(|two| !matches!(two[0].kind, Kind::Over | Kind::Order | Kind::Grading));
        let words =
            entries.filter(|two| matches!(two[0].kind, Kind::OpenSquare | Kind::Comma) && two[1].kind == Kind::Word);
        let variables = words.map(|two| Variable { name: two[1].text(statement).into(), file, span }).collect();
        RingInfo { name: name.into(), ..RingInfo::prime_field(None).extended(Vec::new(), variables) }
    }

    /// A polynomial ring over this one, whose own names all become those of coefficients.
    fn extended(&self, parameters: Vec<Variable>, variables: Vec<Variable>) -> RingInfo {
        let variable_count = variables.len();
        let names = [variables, parameters, self.names.clone()].concat();
        let spellings: Vec<String> =
            names.iter().map(|variable| names::canonical(&variable.name).into_owned()).collect();
        let subscripted = spellings.iter().map(|name| names::split(name)).filter(|(_, indices)| !indices.is_empty());
        RingInfo {
            stems: subscripted.map(|(stem, _)| stem.to_owned()).collect(),
            spelling: fingerprint(&(&spellings, variable_count)),
            longest: spellings.iter().map(String::len).max().unwrap_or(0),
            places: spellings.into_iter().enumerate().rev().map(|(index, name)| (name, index)).collect(),
            characteristic: self.characteristic.clone(),
            name: String::new(),
            names,
            variable_count,
            is_quotient: false,
            is_local: false,
            key: 0,
            order: Some(0),
        }
    }
}

impl Lowering<'_> {
    /// The ring before any relations are divided out. `start` is where the statement starts.
    pub(super) fn free_ring(&mut self, name: &str, written: &RingExpr, start: usize) -> (Node, RingInfo) {
        let (base, below) = self.coefficients(written, start);
        let is_renaming =
            matches!(base.node.op, Op::Global(_)) && written.variables.is_none() && written.base.parameters.is_none();
        let (op, mut args, info) = if is_renaming {
            (Op::Derive(name.into()), vec![base.node, Node::new(Op::List, Vec::new(), written.span)], below)
        } else {
            if below.variable_count > usize::from(below.is_quotient) {
                let message = format!("`{}` cannot be the coefficients of a ring: it is not a field", below.name);
                let hint = "declare one ring with all the variables, or an extension such as `QQ[i] / <i^2 + 1>`";
                self.fail(Diagnostic::error(Code::Math, written.base.span, message).with_hint(hint));
            }
            let [parameters, variables] = [&written.base.parameters, &written.variables]
                .map(|entries| self.declared(entries.as_deref().unwrap_or_default()));
            let spelt = |list: &[Variable]| list.iter().map(|variable| variable.name.clone()).collect();
            let declaration =
                Declaration { name: name.to_owned(), parameters: spelt(&parameters), variables: spelt(&variables) };
            let own = parameters.len() + variables.len();
            let info = below.extended(parameters, variables);
            self.mention_variables(&info, own, written.span);
            (Op::Polynomials(declaration.into()), vec![base.node], info)
        };
        let mut info = RingInfo { name: name.to_owned(), ..info };
        args.extend(written.order.as_ref().map(|order| self.ring_order(order, &mut info)));
        let ring = Node::new(op, args, written.span);
        let Some(grading) = &written.grading else { return (ring, info) };
        let rows = self.expression(grading);
        self.expect(&rows, "a list of rows", |ty| matches!(ty, Type::List(_) | Type::Matrix));
        // Whether two gradings agree shows only once they are computed.
        (Node::new(Op::Graded, vec![ring, rows.node], grading.span), RingInfo { order: None, ..info })
    }

    fn mention_variables(&mut self, ring: &RingInfo, own: usize, span: Span) {
        if ring.names.len() > variables::MAX_VARIABLES {
            self.fail(variables::too_many(span));
        }
        for (index, variable) in ring.names.iter().enumerate() {
            if let Some(first) = ring.place(&variable.name).filter(|&first| first != index) {
                let span = ring.names[if index < ring.variable_count { index } else { first }].span;
                self.fail(Diagnostic::error(
                    Code::Math,
                    span,
                    format!("`{}` is declared twice in this ring", variable.name),
                ));
            }
            if index < own && variable.span.of(self.text) == variable.name {
                self.mention(variable.span, Target::Variable(self.program.rings.len(), index));
            }
        }
    }

    fn ring_order(&mut self, written: &Expr, ring: &mut RingInfo) -> Node {
        self.declaring = Some(ring.clone());
        let order = self.order(written);
        self.expect(&order, "an order", |ty| *ty == Type::Order);
        let ranks_as_declared = |node: &Node| {
            let places =
                node.args.iter().map(|arg| if let Op::Symbol(name) = &arg.op { ring.place(name) } else { None });
            node.args.is_empty() || places.eq((0..ring.variable_count).map(Some))
        };
        ring.order = match &order.node.op {
            _ if order.node.descendants().any(|node| matches!(node.op, Op::Global(_))) => None,
            Op::Call { family, .. } if ranks_as_declared(&order.node) => {
                Some(if family.has_role(Role::DefaultOrder) { 0 } else { fingerprint(family) })
            }
            _ => Some(fingerprint(&order.node)),
        };
        ring.is_local = self.found.traces.local_order;
        order.node
    }

    /// The quotient of `free` by `relations`, which are read in it.
    pub(super) fn quotient_ring(&mut self, name: &str, free: RingId, relations: &Expr, span: Span) -> (Node, RingInfo) {
        let ring = Node::new(Op::Global(self.ring_slot(free)), Vec::new(), span);
        let relations = self.expression(relations);
        self.expect_generator(&relations);
        if let Some(other) = relations.fact.sure_ring().filter(|&other| !self.ring(other).is_like(self.ring(free))) {
            self.misplaced((other, relations.node.span), free);
        }
        let info = RingInfo { name: name.to_owned(), is_quotient: true, ..self.ring(free).clone() };
        (Node::new(Op::Derive(name.into()), vec![ring, relations.node], span), info)
    }

    /// What stands before the parameters and variables.
    fn coefficients(&mut self, written: &RingExpr, start: usize) -> (Typed, RingInfo) {
        let RingBase { name, modulus, parameters, span } = &written.base;
        let field = |args, characteristic| {
            (Typed::new(Op::PrimeField, args, *span, Fact::unknown()), RingInfo::prime_field(characteristic))
        };
        if let Some(modulus) = modulus {
            let prime = self.expression(modulus);
            self.expect(&prime, "a prime number", Type::is_scalar);
            let known = self.constant(&prime.node);
            if let Some(error) = known.as_ref().and_then(|size| self.not_a_prime(size, written, start)) {
                self.fail(error);
            }
            return field(vec![prime], known);
        }
        let defined = self.lookup(&name.text).map(|(_, id)| (id, &self.program.definitions[id]));
        match (defined, &*name.text) {
            (Some((id, definition)), _) if definition.fact.ty == Type::Ring || definition.key.is_none() => {
                let below =
                    definition.fact.ring().map_or_else(|| RingInfo::prime_field(None), |ring| self.ring(ring).clone());
                return (self.resolved(Meaning::Definition(id), &name.text, name.span), below);
            }
            (_, "QQ" | "Q" | "ℚ") => {
                if let Some([Variables::One(only)]) = parameters.as_deref()
                    && &*only.text == "i"
                {
                    let error =
                        Diagnostic::error(Code::Ambiguous, *span, "`i` may be a parameter, or a square root of -1");
                    let error = self.with_extension(error, "QQ[i] / <i^2 + 1>", *span, start);
                    self.fail(error.with_fix("Make `i` a parameter", only.span, "i..i"));
                }
            }
            _ => _ = self.not_a_field(name, defined.map(|(_, definition)| &definition.fact.ty), start),
        }
        field(Vec::new(), Some(Integer::ZERO))
    }

    fn not_a_field(&mut self, name: &Name, defined: Option<&Type>, start: usize) -> Typed {
        let refusal = |why: &str, hint: &str| {
            let message = format!("`{}` cannot be the coefficients of a ring: {why}", name.text);
            Diagnostic::error(Code::Math, name.span, message).with_hint(hint).with_rewrite(name.span, "QQ")
        };
        let error = match (&*name.text, defined) {
            (_, Some(ty)) => {
                Diagnostic::error(Code::Type, name.span, format!("expected a ring, but this is {}", ty.noun()))
            }
            ("RR" | "ℝ", _) => {
                refusal("every computation here is exact", "compute over `QQ`; `solve_real` finds real solutions")
            }
            ("CC" | "ℂ", _) => {
                let error =
                    refusal("every computation here is exact", "compute over `QQ`; `solve` finds complex solutions");
                self.with_extension(error, "QQ[i] / <i^2 + 1>", name.span, start)
            }
            ("ZZ" | "ℤ", _) => refusal("it is not a field", "use `QQ`, or `GF(p)` for the integers modulo a prime"),
            _ if self.view.import_broken => return self.skip(name.span),
            _ => Diagnostic::error(Code::UnknownName, name.span, format!("there is no ring or field `{}`", name.text))
                .with_hint("coefficients are `QQ`, `GF(p)`, or a ring declared before")
                .with_rewrite(name.span, "QQ"),
        };
        self.fail(error)
    }

    /// Adds a fix that declares `extension` on a line of its own, and puts its name at `span`.
    fn with_extension(&self, mut error: Diagnostic, extension: &str, span: Span, start: usize) -> Diagnostic {
        if !self.wants_advice() {
            return error;
        }
        let name = unused(self.text, "K");
        let declaration =
            Edit { span: Span::at(start), text: format!("ring {name} = {extension}{}", line_end_of(self.text)) };
        let title = format!("Declare `ring {name} = {extension}` and use it");
        error.fixes.push(Fix { title, edits: vec![declaration, Edit { span, text: name }] });
        error
    }

    /// The error for a `size` that is plainly no prime. A large number with no small factor is left to the evaluator.
    fn not_a_prime(&self, size: &Integer, written: &RingExpr, start: usize) -> Option<Diagnostic> {
        let word = size.to_i64();
        if word.is_some_and(|word| word > 1 && is_prime_word(word as u64)) {
            return None;
        }
        let divisor = (2..1 << 16).find(|&divisor| *size > Integer::ONE && size.modulo_word(divisor) == 0);
        let base = &written.base;
        let error = Diagnostic::error(
            Code::Math,
            base.span,
            format!("{} is not a prime", syntax::excerpt(&size.to_string(), 40)),
        );
        let Some(prime) = divisor else { return word.map(|_| error) };
        let degree = (size.log2() / (prime as f64).log2()).round() as u64;
        if Integer::from(prime).pow(degree) != *size || &*base.name.text != "GF" {
            return Some(error.with_hint(format!("it is divisible by {prime}, and coefficients must form a field")));
        }
        let error =
            error.with_hint(format!("the field of that size is an extension of `GF({prime})` of degree {degree}"));
        if degree > 128 || !self.wants_advice() || base.parameters.is_some() {
            return Some(error);
        }
        let root = unused(self.text, "a");
        let extension = format!("GF({prime})[{root}] / <{}>", irreducible(prime, degree as usize, &root));
        Some(self.with_extension(error, &extension, base.span, start))
    }
}

/// A name like `stem` that no word of the text could be taken for.
fn unused(text: &str, stem: &str) -> String {
    let words: rustc_hash::FxHashSet<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
    let mut candidates = std::iter::once(stem.to_owned()).chain((1..).map(|number| format!("{stem}{number}")));
    candidates.find(|name| !words.contains(name.as_str())).unwrap_or_default()
}

/// The text of some irreducible polynomial over `GF(prime)`. About one monic polynomial in `degree` is.
fn irreducible(prime: u64, degree: usize, name: &str) -> String {
    let ring = PolyRing::new(Coefficients::prime(&prime.into()), Order::lex(1));
    let mut random = Random::new(0);
    for tries in 0.. {
        let low = (2 + tries / 4).min(degree);
        let coefficient = |place| if place < low { random.below(prime) } else { (place == degree).into() };
        let dense: Vec<_> = (0..=degree).map(coefficient).map(|c| ring.field().integer(&c.into())).collect();
        let f = ring.from_dense(&dense, 0);
        if factor::is_irreducible(&ring, &f) {
            return print::poly_text(ring.field(), &[name.to_owned()], &f);
        }
    }
    unreachable!("there are irreducible polynomials of every degree")
}
