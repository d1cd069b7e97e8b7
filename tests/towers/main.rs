//! Towers at compile time and at run time, and the operations of every finite field.

#[path = "../common/mod.rs"]
mod common;
mod compile_time;
mod field_operations;
mod galois_rings;
mod moduli;
mod pairings;
mod plain_code;
mod run_time;
mod shortcuts;
mod zech;
