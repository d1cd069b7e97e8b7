//! Code that leaks on purpose. A tool that misses it proves nothing.

use std::hint::black_box;

use frobenius::prelude::*;

use crate::{Checker, Tool};

type F = Fp32<8_380_417>;

impl Checker {
    pub(crate) fn controls(&mut self) {
        self.control::<F>("the ordinary xgcd", &|s| {
            black_box(frobenius::xgcd(&((s.words[0] >> 2) as i64), &((s.words[1] >> 2) as i64)));
        });
        // It branches, and does not divide.
        if !matches!(self.tool, Tool::Divisions(_)) {
            self.control::<F>("the ordinary inverse", &|s| _ = black_box(s.a[0].inverse()));
        }
        match self.tool {
            Tool::Memcheck => {
                self.control::<F>("a branch", &|s| {
                    if s.a[0].is_zero() {
                        black_box(s.b[0]);
                    }
                });
                self.control::<F>("a table look-up", &|s| {
                    black_box(black_box(&[0u8; 256])[s.words[0] as usize % 256]);
                });
            }
            Tool::Divisions(_) => {
                self.control::<F>("a secret dividend", &|s| {
                    black_box(s.a[0].residue() as u16 / black_box(3329));
                });
                self.control::<F>("a secret divisor", &|s| {
                    _ = black_box(u64::MAX % (s.words[0] | 1))
                });
                self.control::<F>("a quotient of floats", &|s| {
                    _ = black_box(s.words[0] as f64 / 3.0)
                });
            }
            Tool::Timing => {}
        }
    }
}
