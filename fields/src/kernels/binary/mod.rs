//! Kernels for characteristic 2. None has a branch or an address that depends on the data.

pub(crate) mod clmul;
pub(crate) mod words;
