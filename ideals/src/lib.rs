//! Gröbner bases, ideals and varieties.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod groebner;
mod ideal;
mod rings;
mod system;
mod variety;

pub use groebner::{
    Algorithm, BasisWithCofactors, Options, Progress, Stage, fglm, groebner, groebner_with,
    groebner_with_cofactors, is_member,
};
pub use ideal::{Ideal, MQuotientRing};
pub use system::System;
pub use variety::{Parametrization, Variety};
