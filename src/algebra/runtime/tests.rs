use super::*;

fn budget(limits: Limits) -> Arc<Budget> {
    Budget::new(limits, Memo::new(1 << 20))
}

fn spin() {
    loop {
        tick(100);
    }
}

#[test]
fn each_limit_interrupts() {
    let time = Duration::from_millis(1);
    assert_eq!(budget(Limits { time: Some(time), ..Limits::default() }).run(spin), Err(Interrupt::Time(time)));
    let small = budget(Limits { memory: 1000, ..Limits::default() });
    assert_eq!(small.run(|| reserve(1 << 30)), Err(Interrupt::Memory(1000)));
    let cancelled = budget(Limits { threads: 2, ..Limits::default() });
    cancelled.cancel();
    assert_eq!(cancelled.run(|| parallel_map(0..4, |_| spin())), Err(Interrupt::Cancelled));
}

#[test]
fn an_attempt_gives_up_on_counted_work_and_forgets_its_random_steps() {
    let (outcome, randomised) = track_randomised(|| {
        attempt(1000, || {
            note_randomised();
            attempt(1 << 40, spin)
        })
    });
    assert_eq!((outcome, randomised), (None, false));
    assert_eq!(attempt(1000, || tick(1000)), Some(()));
    assert_eq!(attempt(1000, || tick(1001)), None);
}

#[test]
fn parallel_work_keeps_order_work_and_provenance() {
    let run = |threads| {
        budget(Limits { threads, ..Limits::default() }).run(|| {
            let start = work_done();
            let square = |n: usize| {
                tick(n);
                if n == 77 {
                    note_randomised();
                }
                n * n
            };
            (track_randomised(|| parallel_map(0..100, square)), work_done() - start)
        })
    };
    assert_eq!(run(3), Ok((((0..100).map(|n| n * n).collect(), true), 4950)));
    assert_eq!(run(3), run(1));
}

#[test]
fn a_shared_result_is_computed_once_and_keeps_its_provenance() {
    let outcome = budget(Limits::default()).run(|| {
        track_randomised(|| shared(&"key", || (note_randomised(), 7).1));
        track_randomised(|| *shared(&"key", || 8))
    });
    assert_eq!(outcome, Ok((7, true)));
}

/// A runner that needs `work` units, spread over threads, to give `name`.
fn runner(share: u64, work: usize, name: &'static str) -> Runner<'static, &'static str> {
    Runner::new(share, move || parallel_map(0..work / 10_000, |_| tick(10_000)).last().map(|()| name))
}

#[test]
fn a_race_is_won_on_work_over_share_whatever_the_threads() {
    for threads in [1, 3] {
        let budget = Budget::new(Limits { threads, ..Limits::default() }, Memo::new(0));
        let winner = |share| budget.run(|| race(&[runner(1, 3_000_000, "short"), runner(share, 9_000_000, "long")]));
        assert_eq!((winner(2), winner(5)), (Ok(Some("short")), Ok(Some("long"))));
    }
}

#[test]
fn a_race_outlasts_runners_that_drop_out_and_obeys_an_attempt() {
    let endless = || Runner::new(1, || std::iter::repeat_with(|| tick(100)).find_map(|()| None));
    let refused = || Runner::new(1, || exceed("too large"));
    let budget = Budget::new(Limits::default(), Memo::new(0));
    let runners = [Runner::new(1, || None), refused(), endless(), runner(1, 500_000, "last")];
    assert_eq!(budget.run(|| race(&runners)), Ok(Some("last")));
    assert_eq!(budget.run(|| race(&runners[..2])), Err(Interrupt::Limit("too large".into())));
    assert_eq!(budget.run(|| attempt(1_000_000, || race(&[endless(), endless()]))), Ok(None));
}
