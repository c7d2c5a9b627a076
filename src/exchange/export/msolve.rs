//! The input file of msolve for a document's last ideal.

use rustc_hash::FxHashMap;

use super::names::Names;
use super::{Obstacle, Traceable, limited, obstacle};
use crate::algebra::runtime::{Limits, Memo};
use crate::algebra::{Domain, Integer};
use crate::check::{Job, Key, Program};
use crate::eval::Interpreter;
use crate::exchange::Peer;
use crate::value::print::poly_text;
use crate::value::{Answer, Ideal, Type, Value};

/// The file, or the reason that there is none.
pub fn msolve(program: &Program, limits: Limits) -> Result<String, String> {
    let memo = Memo::new(limits.memory / 8);
    let text = limited(&limits, &memo, || {
        let mut answers = FxHashMap::default();
        let candidates = program.definitions.iter().rev().filter(|d| matches!(d.fact.ty, Type::Ideal | Type::Any));
        for definition in candidates.filter(|definition| definition.file == 0 || definition.fact.ty == Type::Ideal) {
            let mut jobs = program.files[definition.file].units[definition.statement].jobs.clone();
            let Some(job) = jobs.pop() else { return obstacle(format!("`{}` has an error", definition.name)) };
            let part = |whole: Value, index: &usize| Traceable::Ok(whole.sequence()?[*index].clone());
            if let Value::Ideal(ideal) =
                definition.path.iter().try_fold(evaluate(program, &job, &mut answers)?, part)?
            {
                return system(&ideal);
            }
        }
        obstacle("the document defines no ideal")
    });
    text.map_err(|Obstacle(reason)| reason)
}

fn evaluate(program: &Program, wanted: &std::sync::Arc<Job>, answers: &mut FxHashMap<Key, Answer>) -> Traceable<Value> {
    for job in program.jobs_for(vec![wanted.clone()]) {
        if !answers.contains_key(&job.key) {
            let inputs: Vec<Answer> = job.dependencies.iter().map(|key| answers[key].clone()).collect();
            answers.insert(job.key, Interpreter::new(&job, &inputs, Vec::new()).answer(&job.node)?);
        }
    }
    Ok(answers[&wanted.key].value.clone())
}

fn system(ideal: &Ideal) -> Traceable<String> {
    let (ring, prime) = (&ideal.ring, ideal.ring.poly.characteristic());
    if ring.field().base().is_some() || prime >= Integer::from(1i64 << 31) {
        return obstacle("msolve works only over QQ and over GF(p) for p below 2^31");
    }
    if ring.is_local() || ring.variables.is_empty() {
        return obstacle("msolve works only in polynomial rings with variables and a global order");
    }
    let mut names = Names::unreserved(Peer::Singular, ring.variables.iter().map(String::as_str));
    let variables: Vec<String> = ring.variables.iter().map(|name| names.variable(name)).collect();
    let generators = ideal.with_relations();
    if generators.iter().any(|f| f.degree() > Some(u16::MAX.into())) {
        return obstacle("msolve keeps degrees in 16 bits, and would answer wrongly for one above 65535");
    }
    let text = |f| poly_text(ring.field(), &variables, f).replace(' ', "");
    let mut lines: Vec<String> = generators.iter().filter(|f| !f.is_zero()).map(text).collect();
    lines.extend(lines.is_empty().then(|| "0".to_owned()));
    Ok(format!("{}\n{prime}\n{}\n", variables.join(","), lines.join(",\n")))
}
