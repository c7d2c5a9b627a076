//! Declaring fields, orders and rings in a peer.

use super::script::{Code, Place, PlaceId, Script};
use super::{Traceable, obstacle};
use crate::algebra::fields::matrix;
use crate::algebra::runtime::fingerprint;
use crate::algebra::{Coefficients, Domain, Integer, Matrix, Order, Poly, PolyRing, PositionOrder, Step};
use crate::exchange::Peer;
use crate::value::Ring;
use crate::value::print::poly_text;

/// Neither peer has a ring without variables.
const SPARE_VARIABLE: &str = "docSpare";

/// A part of an order, on the next variables.
enum Block {
    Lex(usize),
    NegLex(usize),
    /// Weights that are all positive or all negative, then reverse lex.
    ThenRevlex(Vec<i64>),
    /// Likewise, then lex.
    ThenLex(Vec<i64>),
    Rows(Vec<Vec<i64>>),
}

/// The block that `steps` start with, if it is a named one on the variables from `first`, and its count of steps.
fn named_block(steps: &[Step], first: usize) -> Option<(Block, usize, usize)> {
    let run = |step: fn(usize) -> Step| steps.iter().zip(first..).take_while(|(own, v)| **own == step(*v)).count();
    let (block, count) = match &steps[0] {
        Step::Larger(_) => (Block::Lex(run(Step::Larger)), run(Step::Larger)),
        Step::Smaller(_) => (Block::NegLex(run(Step::Smaller)), run(Step::Smaller)),
        Step::Weight(entries) => {
            let (variables, weights): (Vec<usize>, Vec<i64>) = entries.iter().copied().unzip();
            let count = variables.len();
            let is_plain = variables.iter().copied().eq(first..first + count)
                && weights.iter().all(|weight| weight.signum() == weights[0].signum());
            let block = match steps.get(..=count).filter(|_| is_plain && count > 0)? {
                own if own == steps[0].clone().then_revlex(&variables) => Block::ThenRevlex(weights),
                own if own[1..] == Step::lex(&variables) => Block::ThenLex(weights),
                _ => return None,
            };
            return Some((block, count + 1, count));
        }
    };
    (count > 0).then_some((block, count, count))
}

fn blocks(order: &Order) -> Vec<Block> {
    let (mut steps, mut first, mut found) = (order.steps(), 0, Vec::new());
    while first < order.variables() {
        let Some((block, used, width)) = named_block(steps, first) else {
            found.push(Block::Rows(independent_rows(steps, first, order.variables())));
            break;
        };
        found.push(block);
        (steps, first) = (&steps[used..], first + width);
    }
    found
}

/// A square matrix for the steps on the variables from `first`: a row that depends on earlier ones breaks no tie.
fn independent_rows(steps: &[Step], first: usize, width: usize) -> Vec<Vec<i64>> {
    let numbers = &Ring::rationals().poly;
    let mut rows: Vec<Vec<i64>> = Vec::new();
    for step in steps {
        let mut row = vec![0; width];
        step.weights().into_iter().for_each(|(variable, weight)| row[variable] = weight);
        rows.push(row.split_off(first));
        if matrix::rank(numbers, &Matrix::from_rows(rows.clone()).map(|&n| numbers.integer(&n.into()))) < rows.len() {
            rows.pop();
        }
    }
    rows
}

fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn singular_order(order: &Order, position: PositionOrder) -> String {
    let graded = |weights: &[i64], [plain, weighted]: [&str; 2]| {
        let scope = if weights[0] > 0 { 'p' } else { 's' };
        match weights.iter().all(|weight| weight.abs() == 1) {
            true => format!("{plain}{scope}({})", weights.len()),
            false => format!("{weighted}{scope}({})", listed(weights.iter().map(|weight| weight.abs()))),
        }
    };
    let parts = listed(blocks(order).iter().map(|block| match block {
        Block::Lex(count) => format!("lp({count})"),
        Block::NegLex(count) => format!("ls({count})"),
        Block::ThenRevlex(weights) => graded(weights, ["d", "w"]),
        Block::ThenLex(weights) => graded(weights, ["D", "W"]),
        Block::Rows(rows) => format!("M({})", listed(rows.concat())),
    }));
    if position == PositionOrder::Pot { format!("(c, {parts})") } else { format!("({parts}, c)") }
}

fn macaulay2_options(poly: &PolyRing, order: &Order, position: PositionOrder) -> String {
    let row = |weights: &[i64]| format!("Weights => {{{}}}", listed(weights));
    let part = |block: &Block| match block {
        Block::Lex(count) => format!("Lex => {count}"),
        Block::NegLex(count) => format!("RevLex => {count}"),
        Block::ThenRevlex(weights) if weights[0] > 0 => format!("GRevLex => {{{}}}", listed(weights)),
        Block::ThenRevlex(weights) => {
            format!("{}, GRevLex => {{{}}}", row(weights), listed(weights.iter().map(|w| -w)))
        }
        Block::ThenLex(weights) => format!("{}, Lex => {}", row(weights), weights.len()),
        Block::Rows(rows) => format!("{}, Lex => {}", listed(rows.iter().map(|weights| row(weights))), rows.len()),
    };
    let mut parts: Vec<String> = blocks(order).iter().map(part).collect();
    parts.insert(if position == PositionOrder::Pot { 0 } else { parts.len() }, "Position => Down".into());
    let degrees = if has_rows(poly) {
        let columns = poly.multigrading().of_variables().into_iter().map(|own| format!("{{{}}}", listed(own.iter())));
        format!(", Degrees => {{{}}}, Heft => {{{}}}", listed(columns), listed(vec![1; poly.multigrading().rows()]))
    } else if is_weighted(poly) {
        format!(", Degrees => {{{}}}", listed(poly.grading()))
    } else {
        String::new()
    };
    format!(
        "MonomialOrder => {{{}}}{degrees}{}",
        listed(parts),
        if order.is_global() { "" } else { ", Global => false" }
    )
}

/// Whether Macaulay2's ring is graded by several rows, as it is when their sum is positive.
pub fn has_rows(poly: &PolyRing) -> bool {
    poly.multigrading().rows() > 1 && poly.multigrading().require_positive_sum().is_ok()
}

pub fn is_weighted(poly: &PolyRing) -> bool {
    poly.grading().iter().any(|&weight| weight != 1)
}

/// A field of Macaulay2's, with the rings that hold its parameters and roots.
#[derive(Clone)]
pub struct Field {
    name: String,
    holders: Vec<String>,
}

impl Script {
    /// The peer's ring for values of `ring`. That of a quotient ring is the polynomial ring above it.
    pub fn home(&mut self, ring: &Ring) -> Traceable<PlaceId> {
        self.place(ring, &ring.poly, ring.position_order)
    }

    /// Where plain numbers are computed.
    pub fn numbers(&mut self) -> Traceable<PlaceId> {
        self.home(&Ring::rationals())
    }

    /// The variables of `ring` under the order of `poly`, declared when first asked for.
    pub fn place(&mut self, ring: &Ring, poly: &PolyRing, position: PositionOrder) -> Traceable<PlaceId> {
        if ring.is_quotient() && ring.is_local() {
            return obstacle("no check is written for quotients of local rings");
        }
        let key = fingerprint(&(&ring.variables, poly, position));
        if let Some(known) = self.places.iter().position(|place| place.key == key) {
            return Ok(known);
        }
        let is_declared = *poly == ring.poly && position == ring.position_order && !ring.name.contains('[');
        let name = match ring.variables.len() {
            1.. if is_declared && ring.is_quotient() => self.names.fresh(&format!("{}Cover", ring.name)),
            1.. if is_declared => self.names.fresh(&ring.name),
            _ => self.temporary_name(),
        };
        let mut variables = self.variable_names(ring);
        variables.extend(variables.is_empty().then(|| SPARE_VARIABLE.to_owned()));
        let order = if poly.width() == 0 { Order::grevlex(1) } else { poly.order().clone() };
        let entry = match self.peer {
            Peer::Singular => self.singular_ring(&name, poly, &variables, &singular_order(&order, position))?,
            Peer::Macaulay2 => {
                self.macaulay2_ring(&name, poly, &variables, &macaulay2_options(poly, &order, position))?
            }
        };
        self.places.push(Place { key, name, entry, field: poly.field().clone() });
        self.current = None;
        Ok(self.places.len() - 1)
    }

    /// Declares a ring, and gives the statements that make it current.
    fn singular_ring(&mut self, name: &str, poly: &PolyRing, variables: &[String], order: &str) -> Traceable<String> {
        let (field, prime) = (self.renamed(poly.field()), poly.characteristic());
        let tower: Vec<_> = std::iter::successors(Some(&field), |field| field.base()).collect();
        let generators = || listed(tower.iter().rev().flat_map(|field| field.generators()).map(|(name, _)| name));
        let is_small = prime < Integer::from(1i64 << if tower.len() > 1 { 29 } else { 31 });
        let is_algebraic = tower.iter().any(|field| matches!(field, Coefficients::Extension(_)));
        let (coefficients, minpoly) = match &tower[..] {
            [_] if is_small => (prime.to_string(), String::new()),
            [_] => (format!("(integer, {prime})"), String::new()),
            [Coefficients::Extension(_), _] if is_small => {
                (format!("({prime}, {})", generators()), format!(" minpoly = {};", modulus_text(&field)))
            }
            _ if is_small && !is_algebraic => (format!("({prime}, {})", generators()), String::new()),
            _ => return obstacle("Singular does not have this field"),
        };
        self.lines.push(format!("ring {name} = {coefficients}, ({}), {order};{minpoly}", listed(variables)));
        let grading = if is_weighted(poly) { listed(poly.grading()) } else { "0".into() };
        Ok(format!("setring {name}; docGrading = {grading};"))
    }

    fn macaulay2_ring(
        &mut self,
        name: &str,
        poly: &PolyRing,
        variables: &[String],
        options: &str,
    ) -> Traceable<String> {
        let renamed = self.renamed(poly.field());
        let field = self.macaulay2_field(&renamed)?;
        self.lines.push(format!("{name} = {}[{}, {options}];", field.name, self.symbols(variables)));
        let uses: String = field.holders.iter().map(|holder| format!("use {holder}; ")).collect();
        Ok(format!("{uses}use {name}; docRing = {name};"))
    }

    fn macaulay2_field(&mut self, field: &Coefficients) -> Traceable<Field> {
        if let Some((_, known)) = self.fields.iter().find(|(own, _)| own == field) {
            return Ok(known.clone());
        }
        let lacking = || obstacle("Macaulay2 does not have this field");
        let Some(base) = field.base() else {
            return match field.characteristic().to_i64() {
                Some(0) => Ok(Field { name: "QQ".into(), holders: Vec::new() }),
                Some(prime) => Ok(Field { name: format!("(ZZ/{prime})"), holders: Vec::new() }),
                None => lacking(),
            };
        };
        let is_algebraic = matches!(field, Coefficients::Extension(_));
        if !is_algebraic && base.base().is_some() {
            return lacking();
        }
        let (Field { name: below, mut holders }, name) = (self.macaulay2_field(base)?, self.names.fresh("K"));
        let generators: Vec<String> = field.generators().into_iter().map(|(name, _)| name.to_owned()).collect();
        let polynomials = format!("{below}[{}]", self.symbols(&generators));
        let holder = if is_algebraic { self.names.fresh("F") } else { name.clone() };
        let uses: String = holders.iter().map(|holder| format!("use {holder}; ")).collect();
        self.lines.push(match is_algebraic {
            true => format!("{uses}{holder} = {polynomials}/({}); {name} = toField {holder};", modulus_text(field)),
            false => format!("{name} = frac({polynomials});"),
        });
        holders.push(holder);
        self.fields.push((field.clone(), Field { name, holders }));
        self.has_quotients = true;
        Ok(self.fields[self.fields.len() - 1].1.clone())
    }

    /// Once a name may stand for an element that is no variable, Macaulay2 needs it quoted.
    fn symbols(&self, variables: &[String]) -> String {
        let quoted = |name: &String| if self.has_quotients && !name.contains('_') { "symbol " } else { "" };
        listed(variables.iter().map(|name| format!("{}{name}", quoted(name))))
    }

    /// Declares a quotient ring itself, which only its written-out ideals need.
    pub fn quotient_place(&mut self, ring: &Ring) -> Traceable<PlaceId> {
        let cover = self.home(ring)?;
        let key = fingerprint(&(cover, &ring.relations));
        if let Some(known) = self.places.iter().position(|place| place.key == key) {
            return Ok(known);
        }
        let (relations, name) = (self.relations(ring, cover)?.text, self.names.fresh(&ring.name));
        self.enter(cover);
        let (declaration, entry) = match self.peer {
            Peer::Singular => (format!("qring {name} = std({relations});"), format!("setring {name};")),
            Peer::Macaulay2 => (format!("{name} = {}/{relations};", self.places[cover].name), format!("use {name};")),
        };
        self.lines.push(declaration);
        self.places.push(Place { key, name, entry, field: ring.field().clone() });
        (self.current, self.has_quotients) = (None, true);
        Ok(self.places.len() - 1)
    }

    /// The ideal of a quotient ring's relations; otherwise zero.
    pub fn relations(&mut self, ring: &Ring, at: PlaceId) -> Traceable<Code> {
        Ok(self.written_ideal(ring, &ring.relations, at))
    }

    pub fn written_ideal(&mut self, ring: &Ring, generators: &[Poly], at: PlaceId) -> Code {
        let zero = [ring.poly.zero()];
        let generators = if generators.is_empty() { &zero } else { generators };
        let codes: Vec<_> = generators.iter().map(|f| self.polynomial(ring, f, at)).collect();
        let texts = codes.into_iter().map(|code| self.typed(code, at).text);
        Code::element(format!("ideal({})", listed(texts)), at)
    }

    /// The text of `f`, which means the same in every ring that has its variables.
    pub fn polynomial(&mut self, ring: &Ring, f: &Poly, at: PlaceId) -> Code {
        let mut variables = vec![String::new(); ring.variables.len()];
        f.support().into_iter().for_each(|index| variables[index] = self.names.variable(&ring.variables[index]));
        Code::written(poly_text(&self.renamed(ring.field()), &variables, f), f.is_constant(), at)
    }

    fn variable_names(&mut self, ring: &Ring) -> Vec<String> {
        ring.variables.iter().map(|name| self.names.variable(name)).collect()
    }

    /// The same field, with the script's names for its parameters and roots.
    fn renamed(&mut self, field: &Coefficients) -> Coefficients {
        let Some(base) = field.base().map(|base| self.renamed(base)) else { return field.clone() };
        let mut names: Vec<_> = field.generators().into_iter().map(|(name, _)| self.names.variable(name)).collect();
        match field {
            Coefficients::Extension(extension) => base.with_root(names.remove(0), extension.modulus.clone()),
            _ => base.with_parameters(names),
        }
    }
}

/// The minimal polynomial of an extension's root.
fn modulus_text(field: &Coefficients) -> String {
    let Coefficients::Extension(extension) = field else { return String::new() };
    let ring = PolyRing::new(extension.base().clone(), Order::lex(1));
    let terms = extension.modulus.iter().zip(0u32..).map(|(c, degree)| (c.clone(), vec![degree]));
    poly_text(extension.base(), std::slice::from_ref(&extension.name), &ring.from_terms(terms))
}
