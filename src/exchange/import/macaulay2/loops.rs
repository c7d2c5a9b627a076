//! Macaulay2's functions and loops. A loop over known entries is unrolled and a call is written out, so that each index
//! is known and each variable can be named. A loop over a computed list becomes a comprehension.

use crate::exchange::import::calls::bounded;
use crate::exchange::import::document::Document;
use crate::exchange::import::lists::{counted, spliced};
use crate::exchange::import::parser::{Expr, parse};
use crate::exchange::import::term::{COUNT, Entry, Sort, TRUTH, Term};
use crate::exchange::import::tokens::significant;
use crate::exchange::import::{Dialect, Translated, refuse};

/// What takes a collection and a function. `list` and `do` are the two kinds of `for`.
pub const OVER_EACH: &[&str] = &["apply", "list", "scan", "do", "sum", "product", "select", "all", "any", "number"];

impl Document {
    /// Whether an expression is a function rather than a value.
    pub(super) fn is_function(&mut self, expr: &Expr) -> bool {
        match expr {
            Expr::Group('(', inner) => inner.len() == 1 && self.is_function(&inner[0]),
            Expr::Word(name) if self.name(name).is_some() => false,
            Expr::Word(name) => self.functions.contains_key(*name) || name.len() > 2 && self.is_built_in(name),
            _ => {
                expr.split("->").is_some()
                    || expr.split("_").is_some_and(|(own, _)| {
                        matches!(own, Expr::Word(_))
                            && self.is_function(own)
                            && self.indexed_name(expr).is_none_or(|name| self.name(&name).is_none())
                    })
            }
        }
    }

    /// The value of `parameters -> body`, or of a function by its name. A sequence is several arguments.
    pub(super) fn called(&mut self, function: &Expr, argument: Term) -> Translated<Term> {
        self.step()?;
        match (function, function.split("->")) {
            (Expr::Group('(', inner), _) if inner.len() == 1 => self.called(&inner[0], argument),
            (Expr::Word(name), _) if self.functions.contains_key(*name) => {
                let source = self.functions[*name].clone();
                let parsed = parse(&significant(&source, Dialect::Macaulay2), Dialect::Macaulay2)?;
                self.in_function(|document| document.called(&parsed[0], argument))
            }
            (Expr::Word("print"), _) => self.show(&argument).map(|()| Term::nothing()),
            (Expr::Word(name), _) => self.function(name, &[argument]),
            (_, Some(_)) => self.in_body(function, argument).and_then(|last| self.returned(last)),
            // `f_a` is `f` with `a` as its first argument.
            _ => {
                let (function, first) = function.split("_").ok_or("this call has no counterpart")?;
                let arguments = [vec![self.term(first)?], spliced(vec![argument])].concat();
                self.called(function, Term { sort: Sort::Sequence, ..Term::list(arguments, None) })
            }
        }
    }

    fn in_body(&mut self, function: &Expr, argument: Term) -> Translated<Term> {
        let (parameters, body) = function.split("->").ok_or("this call has no counterpart")?;
        let is_spread = matches!(parameters, Expr::Group('(', _)) && argument.sort == Sort::Sequence;
        let arguments = if is_spread { argument.items.unwrap_or_default() } else { vec![argument] };
        if arguments.len() != parameters.entries().len() {
            return refuse("its parameters and arguments do not pair up");
        }
        let outer = self.locals.len();
        for (parameter, argument) in parameters.entries().iter().zip(arguments) {
            let Expr::Word(name) = parameter else { return refuse("a parameter is not a name") };
            self.locals.push(((*name).to_owned(), argument));
        }
        self.nesting += 1;
        let value = self.term(body);
        self.locals.truncate(outer);
        self.nesting -= 1;
        value.and_then(bounded)
    }

    /// One of `OVER_EACH`.
    pub(super) fn over_each(&mut self, name: &str, collection: &Expr, function: &Expr) -> Translated<Term> {
        self.term(collection).and_then(|collection| self.over_items(name, collection, function))
    }

    /// Likewise. A number `n` stands for 0 to `n - 1`.
    pub(super) fn over_items(&mut self, name: &str, collection: Term, function: &Expr) -> Translated<Term> {
        let items = match collection.sort {
            Sort::Integer(Some(count)) => counted(0, count.saturating_sub(1))?,
            Sort::List | Sort::Sequence => collection.items.clone().unwrap_or_default(),
            Sort::Several(entry) | Sort::Unordered(entry) => {
                return self.comprehension(name, &collection, entry, function);
            }
            _ => return refuse("what its loop runs through is not known"),
        };
        let mut values = Vec::new();
        for item in &items {
            // The body of a `for` is no function, so a `return` in it leaves the function around it.
            values.push(if ["list", "do"].contains(&name) {
                self.step().and_then(|()| self.in_body(function, item.clone()))?
            } else {
                self.called(function, item.clone())?
            });
            if self.jump.is_some() {
                return Ok(Term::nothing());
            }
        }
        match name {
            "scan" | "do" => Ok(Term::nothing()),
            "apply" if collection.sort == Sort::Sequence => self.sequence(values),
            "apply" | "list" => self.list(values),
            "sum" => self.folded(&values, "+"),
            "product" => self.folded(&values, "*"),
            _ => self.by_conditions(name, Term { items: Some(items), ..collection }, values),
        }
    }

    /// `select`, `number`, `all` and `any`, given the condition on each item.
    fn by_conditions(&mut self, name: &str, collection: Term, conditions: Vec<Term>) -> Translated<Term> {
        let conditions = conditions.iter().map(|own| self.condition(own)).collect::<Translated<Vec<_>>>()?;
        let items = collection.items.unwrap_or_default();
        if conditions.iter().all(|own| own.sort != TRUTH) {
            let holds = |(_, own): &(&Term, &Term)| own.sort == Sort::Truth(Some(true));
            let kept: Vec<Term> = items.iter().zip(&conditions).filter(holds).map(|(item, _)| item.clone()).collect();
            return match name {
                "select" if collection.sort == Sort::Sequence => self.sequence(kept),
                "select" => self.list(kept),
                "number" => Ok(Term::count(kept.len())),
                _ => Ok(Term::truth(if name == "all" { kept.len() == items.len() } else { !kept.is_empty() })),
            };
        }
        let entry = Entry::of(items[0].sort).filter(|&own| items.iter().all(|item| Entry::of(item.sort) == Some(own)));
        let lists = [self.list(items)?, self.list(conditions)?];
        let (ring, [items, conditions]) = (self.common_ring(&lists)?, lists.map(|list| list.text));
        let (text, sort) = match (name, entry) {
            ("all" | "any", _) => (format!("{name}({conditions})"), TRUTH),
            ("number", _) => (format!("len([c_ for c_ in {conditions} if c_])"), COUNT),
            (_, Some(entry)) => {
                (format!("[e_ for (e_, c_) in zip({items}, {conditions}) if c_]"), Sort::Several(entry))
            }
            _ => return refuse("what it selects from is not understood"),
        };
        Ok(Term::new(text, sort, ring))
    }

    fn comprehension(&mut self, name: &str, collection: &Term, entry: Entry, function: &Expr) -> Translated<Term> {
        let sort = entry.sort().ok_or("the source may choose its entries otherwise")?;
        let bound = self.spelling(&format!("each{}@", self.nesting));
        let item = Term::new(bound.clone(), sort, collection.ring);
        let value = self.without_effects(|document| document.called(function, item))?;
        let (ring, each) = (self.common_ring([collection, &value])?, format!("for {bound} in {}", collection.atom()));
        let listed =
            |entry| if let Sort::Several(_) = collection.sort { Sort::Several(entry) } else { Sort::Unordered(entry) };
        let values = format!("[{} {each}]", value.text);
        let (text, sort) = match (name, Entry::of(value.sort)) {
            ("apply" | "list", Some(own)) => (values, listed(own)),
            ("apply" | "list", None) if collection.sort == Sort::Several(entry) && value.is_plain() => {
                (values, Sort::Answer)
            }
            ("sum" | "product", Some(Entry::Integer)) => (format!("{name}({values})"), COUNT),
            ("sum" | "product", Some(Entry::Poly)) => (format!("{name}({values})"), Sort::Poly),
            ("all" | "any", Some(Entry::Truth)) => (format!("{name}({values})"), TRUTH),
            ("select", Some(Entry::Truth)) => (format!("[{bound} {each} if {}]", value.text), listed(entry)),
            ("number", Some(Entry::Truth)) => (format!("len([{bound} {each} if {}])", value.text), COUNT),
            _ => return refuse("this loop over a computed list has no counterpart"),
        };
        Ok(Term::new(text, sort, ring))
    }

    /// `table(rows, columns, (i, j) -> entry)`.
    pub(super) fn table(&mut self, rows: &Expr, columns: &Expr, function: &Expr) -> Translated<Term> {
        let mut sides = Vec::new();
        for side in self.terms(&[rows.clone(), columns.clone()])? {
            sides.push(match side.sort {
                Sort::Integer(Some(count)) => counted(0, count.saturating_sub(1))?,
                Sort::List => side.items.unwrap_or_default(),
                _ => return refuse("what its loop runs through is not known"),
            });
        }
        let mut rows = Vec::new();
        for row in &sides[0] {
            let entry = |column: &Term| {
                self.sequence(vec![row.clone(), column.clone()]).and_then(|pair| self.called(function, pair))
            };
            rows.push(sides[1].iter().map(entry).collect::<Translated<_>>().and_then(|entries| self.list(entries))?);
        }
        self.list(rows)
    }
}
