//! Finding a built-in by name, and choosing among its forms.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::LazyLock;

use super::{Builtin, Call, Labels, Parameter, Reading, RingRule, Role, SECTIONS};
use crate::syntax::is_word_part;
use crate::value::{Answer, Failure, Fallible, Function, Ring, Type, Value};

/// Why no form fits, with the argument at fault if it is one.
type Refusal = (Option<usize>, Failure);

/// All the forms of one name.
pub struct Family {
    pub name: &'static str,
    pub forms: Vec<Builtin>,
}

impl Hash for Family {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

static FAMILIES: LazyLock<BTreeMap<&str, Family>> = LazyLock::new(|| {
    let mut families = BTreeMap::new();
    for builtin in SECTIONS.iter().flat_map(|(_, builtins)| builtins()) {
        let name = builtin.signature.name;
        families.entry(name).or_insert(Family { name, forms: Vec::new() }).forms.push(builtin);
    }
    families
});

/// Every built-in name, in alphabetical order.
pub fn families() -> impl Iterator<Item = &'static Family> {
    FAMILIES.values()
}

/// The built-in of this name. Orders go by other names too, and in any letter case.
pub fn find(name: &str) -> Option<&'static Family> {
    FAMILIES.get(name).or_else(|| {
        let lower = name.to_lowercase();
        let aliases = [("plex", "lex"), ("deglex", "grlex"), ("degrevlex", "grevlex")];
        let plain = aliases.iter().find(|(alias, _)| *alias == lower).map_or(lower.as_str(), |(_, plain)| plain);
        FAMILIES.get(plain).filter(|family| family.is_order())
    })
}

/// A name without what systems disagree on: its capitals and its underscores.
pub fn plain_spelling(name: &str) -> String {
    name.replace('_', "").to_lowercase()
}

/// The built-ins that another system calls by this name. Singular's `ds` and `Ds` differ, so an exact match wins.
pub fn known_elsewhere_as(name: &str) -> Vec<&'static Family> {
    let exact: Vec<_> = families().filter(|family| family.other_names().any(|other| other == name)).collect();
    let plain = plain_spelling(name);
    let is_alike =
        |family: &&Family| family.other_names().chain([family.name]).any(|other| plain_spelling(other) == plain);
    if exact.is_empty() { families().filter(is_alike).collect() } else { exact }
}

impl Family {
    /// What other systems call it.
    pub fn other_names(&self) -> impl Iterator<Item = &'static str> {
        self.forms.iter().flat_map(|form| form.other_names).copied()
    }

    /// A hint with a call of each of the first forms, from their examples.
    pub fn usage(&self) -> String {
        let calls: Vec<String> = self.forms.iter().filter_map(Builtin::example_call).take(4).collect();
        if calls.is_empty() {
            return format!("it is called as `{}`", self.forms[0].signature);
        }
        format!("it is called as in `{}`", calls.join("` or `"))
    }

    /// Whether this makes an order, so that its name alone is a value.
    pub fn is_order(&self) -> bool {
        self.forms[0].signature.returns.given(&[]) == Type::Order
    }

    pub fn has_role(&self, role: Role) -> bool {
        self.forms.iter().any(|form| form.role == role)
    }

    /// `name` as a label, if some form takes an argument `name = value`.
    pub fn label(&self, name: &str) -> Option<&'static str> {
        let mut parameters = self.forms.iter().flat_map(|form| &form.signature.parameters);
        parameters.find(|parameter| parameter.has_label() && parameter.name == name).map(|found| found.name)
    }

    /// The forms that may take such arguments, best first; or the reason that none does, with the argument at fault.
    pub fn fitting(&self, arguments: &[Type], labels: &Labels) -> Result<Vec<&Builtin>, Refusal> {
        let mut fitting: Vec<_> =
            self.forms.iter().filter_map(|form| Some((form.signature.cost(arguments, labels)?, form))).collect();
        if fitting.is_empty() {
            return Err(self.refusal(arguments, labels));
        }
        fitting.sort_by_key(|&(cost, _)| cost);
        Ok(fitting.into_iter().map(|(_, form)| form).collect())
    }

    fn refusal(&self, arguments: &[Type], labels: &Labels) -> Refusal {
        let usage = self.usage();
        let mut misfits: Vec<(usize, &Parameter)> = Vec::new();
        for takers in self.forms.iter().filter_map(|form| form.signature.takers(arguments.len(), labels)) {
            misfits
                .extend(takers.into_iter().enumerate().find(|(index, taker)| taker.fit(&arguments[*index]).is_none()));
        }
        let Some(index) = misfits.iter().map(|&(index, _)| index).max() else {
            let plural = if arguments.len() == 1 { "" } else { "s" };
            let message = match labels.iter().flatten().last() {
                Some(label) => format!("`{}` does not take `{label} = …` with these other arguments", self.name),
                None => format!("`{}` does not take {} argument{plural}", self.name, arguments.len()),
            };
            return (None, Failure::mistyped(message).with_hint(usage));
        };
        let closest = misfits.iter().filter(|misfit| misfit.0 == index);
        let mut wanted: Vec<String> = closest.map(|(_, parameter)| parameter.noun()).collect();
        wanted.dedup();
        let hint = match arguments[index] {
            Type::Set(_) if wanted[0].contains("list") => {
                "the order matters here, and a set has none: write a list".to_owned()
            }
            _ => usage,
        };
        let message = format!("`{}` wants {} here, not {}", self.name, wanted.join(" or "), arguments[index].noun());
        (Some(index), Failure::mistyped(message).with_hint(hint))
    }

    /// The form that fits these values best.
    pub fn form_for(&self, arguments: &[Value], labels: &Labels) -> Fallible<&Builtin> {
        let types: Vec<Type> = arguments.iter().map(Value::argument_type).collect();
        Ok(self.fitting(&types, labels).map_err(|(_, failure)| failure)?[0])
    }

    /// Calls the form that fits best. Numbers alone are computed in the `current` ring.
    pub fn call(&self, arguments: Vec<Value>, labels: &Labels, current: Option<&Ring>) -> Fallible<Answer> {
        let form = self.form_for(&arguments, labels)?;
        let ring = form.ring_of(&arguments, labels)?.or_else(|| current.cloned()).unwrap_or_else(Ring::rationals);
        let places = form.signature.places(arguments.len(), labels).unwrap_or_default();
        let mut given = vec![Vec::new(); form.signature.parameters.len()];
        for (place, argument) in places.into_iter().zip(arguments) {
            given[place].push(argument.undecorated().clone());
        }
        let call = Call::new(self.name, ring);
        let value = (form.run)(&call, &given)?;
        Ok(call.answer(value))
    }

    /// The built-in as a value that can be passed to another function.
    pub fn value(&'static self, current: Option<Ring>) -> Value {
        struct Passed(&'static Family, Option<Ring>);
        impl Function for Passed {
            fn call(&self, arguments: Vec<Value>) -> Fallible<Answer> {
                let mut answer = self.0.call(arguments, &[], self.1.as_ref())?;
                answer.warnings.iter_mut().for_each(|warning| warning.rewrites.clear());
                Ok(answer)
            }
        }
        Value::Function(std::sync::Arc::new(Passed(self, current)))
    }
}

impl Builtin {
    /// The first call of this function in its example.
    fn example_call(&self) -> Option<String> {
        let (example, name) = (self.example(), self.signature.name);
        let starts_call =
            |at: &usize| !example[..*at].ends_with(is_word_part) && example[at + name.len()..].starts_with('(');
        let call = &example[example.match_indices(name).map(|(at, _)| at).find(starts_call)?..];
        let mut depth = 0;
        let end = call.find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == ')' && depth == 0
        })?;
        Some(call[..=end].to_owned())
    }

    /// The ring in which a call on these arguments is computed, unless they are all plain.
    pub fn ring_of(&self, arguments: &[Value], labels: &Labels) -> Fallible<Option<Ring>> {
        let takers = self.signature.takers(arguments.len(), labels).unwrap_or_default();
        let is_name = |parameter: &Parameter| parameter.reads(Reading::Symbol) || parameter.reads(Reading::Ranked);
        let operands = || arguments.iter().zip(&takers).filter(|(_, taker)| !is_name(taker)).map(|(value, _)| value);
        let named = operands().find_map(|value| match value {
            Value::Ring(ring) => Some(ring.clone()),
            Value::Map(map) => Some(map.target.clone()),
            _ => None,
        });
        Ok(match self.rule {
            RingRule::Shared | RingRule::Rational => Ring::common(operands())?.or(named),
            RingRule::Of(_) => arguments.first().and_then(Value::ring).cloned().or(named),
            RingRule::Source => named,
            RingRule::Current => None,
        })
    }
}
