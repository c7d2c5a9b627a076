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
