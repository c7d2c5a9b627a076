use super::*;
use crate::check::{Detail, Disk, Node, Op, Source, Task, check};
use crate::syntax::{Code, Span};

const ENDLESS: &str = "let same(a) = a\n";

fn jobs(text: &str) -> Vec<Arc<Job>> {
    check(Source { path: None, text: text.into() }, &mut Disk, Detail::Jobs).jobs()
}

fn until(condition: impl Fn() -> bool) {
    while !condition() {
        std::thread::sleep(Duration::from_millis(1));
    }
}

fn text(session: &Session, job: &Job) -> Option<String> {
    Some(session.outcome(job.key)?.computed()?.shown.as_ref()?.text.clone())
}

#[test]
fn a_key_ignores_notation_names_and_position() {
    let key = |text| jobs(text).last().unwrap().key;
    let plain = key("ring R = QQ[x, y]\npoly f = 2*x*y^2\nf + 1");
    assert_eq!(plain, key("# A comment.\n1\nring R = ℚ[x,y]; poly g = 2xy²\n(g) + 1"));
    assert_ne!(plain, key("ring R = QQ[x, y]\npoly f = 2*x*y^3\nf + 1"));
    assert_ne!(plain, key("ring R = GF(5)[x, y]\npoly f = 2*x*y^2\nf + 1"));
}

#[test]
fn cheap_jobs_pass_any_number_of_long_ones_which_stop_when_unwanted() {
    let session = Session::new(Limits::default(), Pace::Interactive, || {});
    let long: String = (0..8).map(|start| format!("iterate(same, {start}, 10^15)\n")).collect();
    let wanted = jobs(&format!("{ENDLESS}{long}6 * 7"));
    session.want(0, wanted.clone());
    until(|| text(&session, wanted.last().unwrap()).is_some());
    assert_eq!(text(&session, wanted.last().unwrap()).unwrap(), "42");
    assert!(!session.wait(Duration::ZERO));
    session.want(0, jobs("6 * 7"));
    assert!(session.wait(Duration::ZERO) && session.running().is_empty());
}

#[test]
fn a_job_that_ran_out_of_time_can_be_rerun_with_those_that_were_skipped() {
    let hurried = Limits { time: Some(Duration::ZERO), ..Limits::default() };
    let session = Session::new(Limits::default(), Pace::Batch, || {});
    let wanted = jobs(&format!("{ENDLESS}let n = iterate(same, 1, 50000)\nn + 1"));
    session.want(0, wanted.clone());
    session.rerun(wanted[1].key, hurried);
    until(|| session.wait(Duration::ZERO));
    assert_eq!(session.outcome(wanted[1].key).unwrap().problem().unwrap().cause, Cause::Time);
    assert!(matches!(*session.outcome(wanted[2].key).unwrap(), Outcome::Skipped));
    session.rerun(wanted[1].key, Limits::default());
    until(|| session.wait(Duration::ZERO));
    assert_eq!(text(&session, &wanted[2]).unwrap(), "2");
}

#[test]
fn a_panic_costs_one_job() {
    let session = Session::new(Limits::default(), Pace::Batch, || {});
    // No checked tree names a local that is not bound.
    let faulty = Job::new(Task::Query, Node::new(Op::Local(0), Vec::new(), Span::at(0)), Vec::new());
    let wanted = [vec![faulty], jobs("6 * 7")].concat();
    session.want(0, wanted.clone());
    until(|| session.wait(Duration::ZERO));
    assert_eq!(session.outcome(wanted[0].key).unwrap().problem().unwrap().failure.code, Code::Internal);
    assert_eq!(text(&session, &wanted[1]).unwrap(), "42");
}

/// A session in which the first job has, unproved, the outcome of the first job of `pretence`. The others have ended.
fn pretending(text: &str, pretence: &str, limits: Limits) -> (Session, Vec<Arc<Job>>) {
    let (session, wanted) = (Session::new(limits, Pace::Interactive, || {}), jobs(text));
    let (outcome, bytes) =
        outcome::run(&jobs(pretence)[0], &[], &session.reading_budget(), None, Default::default()).unwrap();
    let Outcome::Done(computed) = outcome else { panic!("{pretence} fails") };
    session.change(|state| {
        state.amend(0, &wanted, &[]);
        let unproved = Outcome::Done(outcome::Computed { proved: false, ..computed });
        state.remember(wanted[0].key, unproved, bytes, Duration::ZERO);
    });
    until(|| session.wait(Duration::ZERO));
    (session, wanted)
}

fn is_proved(session: &Session, job: &Job) -> bool {
    session.outcome(job.key).as_deref().and_then(Outcome::computed).is_some_and(|computed| computed.proved)
}

#[test]
fn a_proof_that_contradicts_a_value_replaces_all_that_came_of_it() {
    let (session, wanted) = pretending("let n = 6\nassert n == 6\nn + 1", "let n = 5", Limits::default());
    assert_eq!((text(&session, &wanted[2]).unwrap(), session.remarkable().len()), ("6".into(), 1));
    session.want(0, wanted[..2].to_vec());
    session.prove();
    until(|| is_proved(&session, &wanted[1]));
    assert!(session.remarkable().is_empty() && session.outcome(wanted[2].key).is_none());
}

#[test]
fn a_proof_gives_way_to_any_job_and_changes_nothing_unless_it_ends() {
    let endless = "len([1 for i in 1..10^6 for j in 1..10^6 if false])";
    let (session, wanted) = pretending(endless, "0", Limits::default());
    session.prove();
    assert!(!session.can_prove() && session.wait(Duration::ZERO));
    session.want(1, jobs("6 * 7"));
    until(|| session.can_prove());

    session.configure(Limits { time: Some(Duration::from_millis(20)), ..Limits::default() });
    session.prove();
    until(|| lock(&session.shared.state).proofs.pending.is_empty());
    assert!(text(&session, &wanted[0]).unwrap() == "0" && !is_proved(&session, &wanted[0]));
}

#[test]
fn a_job_lasts_while_it_is_wished_for_or_needed() {
    let session = Session::new(Limits::default(), Pace::Batch, || {});
    let wanted = jobs(&format!("{ENDLESS}let n = iterate(same, 1, 10^15)\nn"));
    let keys: Vec<Key> = wanted.iter().map(|job| job.key).collect();
    session.amend(0, &wanted, &keys[..2]);
    session.amend(0, &wanted[2..], &[]);
    until(|| matches!(session.status(keys[1]), Status::Running { .. }));
    session.amend(0, &[], &keys[2..]);
    assert!(matches!(session.status(keys[1]), Status::Running { .. }));
    session.amend(0, &[], &keys[2..]);
    assert!(session.wait(Duration::ZERO) && session.running().is_empty());
}
