/// Which way [`butterflies`](crate::Ring::butterflies) runs. Both ways evaluate at the powers of
/// the same root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Takes natural order and gives bit-reversed order, by Cooley–Tukey butterflies.
    ToBitReversed,
    /// Takes bit-reversed order and gives natural order, by Gentleman–Sande butterflies.
    FromBitReversed,
}
