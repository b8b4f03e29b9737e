//! Two routines on numbers that give the same bits on every machine.

/// The convergents of a number's continued fraction, each as its numerator and denominator. They
/// are computed in doubles and never end, so the caller must bound them.
pub(crate) fn convergents(value: f64) -> impl Iterator<Item = (f64, f64)> {
    // Each comes with the one before, and with what is left of the number.
    let first = ((value.floor(), 1.0), (1.0, 0.0), value - value.floor());
    let steps = std::iter::successors(
        Some(first),
        |&(now, before, rest): &((f64, f64), (f64, f64), f64)| {
            let whole = rest.recip().floor();
            let next = (whole * now.0 + before.0, whole * now.1 + before.1);
            Some((next, now, rest.recip() - whole))
        },
    );
    steps.map(|(convergent, ..)| convergent)
}

/// A hash of one word, for choices that must look random: the output function of SplitMix64.
pub(crate) fn scramble(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}
