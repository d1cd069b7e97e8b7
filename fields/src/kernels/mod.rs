//! Everything that needs `unsafe`: CPU detection, vector instructions, barriers and casts.

pub(crate) mod barrier;
pub(crate) mod binary;
pub(crate) mod cast;
pub(crate) mod coordinates;
pub(crate) mod cpu;
pub(crate) mod lanes;
pub(crate) mod negacyclic;
#[cfg(feature = "bytemuck")]
mod plain_data;
mod prefetch;
pub(crate) mod secret;
pub(crate) mod shared;
pub(crate) mod wide;
pub(crate) mod word;
