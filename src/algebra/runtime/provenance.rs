//! Whether a result is proved, or rests on a randomised step.

use super::context::{Context, Finished, METER, with_context};

/// Whether the result must be proved. If so, a randomised step has to be checked or avoided.
pub fn must_certify() -> bool {
    with_context(|context| context.must_certify)
}

/// Records that the result rests on a randomised step, which must be wrong with a chance under 2^-40. Its choices come
/// from [`Random::for_trial`](super::Random::for_trial).
pub fn note_randomised() {
    METER.with(|meter| meter.randomised.set(true));
}

/// Runs `work` and returns whether it took a randomised step, without recording that step for the caller: either check
/// the result, or call [`note_randomised`].
pub fn track_randomised<T>(work: impl FnOnce() -> T) -> (T, bool) {
    let finished = Context::current().run(work);
    let randomised = finished.randomised;
    (Finished { randomised: false, ..finished }.adopt(), randomised)
}
