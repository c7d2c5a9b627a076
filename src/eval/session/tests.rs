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
