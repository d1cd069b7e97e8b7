//! Everything that is bit-packed in characteristic 2.

mod additive_fft;
#[path = "../common/mod.rs"]
mod common;
mod fields;
mod matrices;
mod polys;
mod run_time;
mod towers;
