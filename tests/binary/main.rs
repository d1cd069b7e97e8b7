//! Everything that is bit-packed in characteristic 2.

mod additive_fft;
mod fields;
mod matrices;
mod polys;
