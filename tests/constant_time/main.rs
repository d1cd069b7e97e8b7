//! Each constant-time operation agrees with its ordinary twin.

#[path = "../common/mod.rs"]
mod common;
mod fields;
