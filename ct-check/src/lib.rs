//! Checks on the optimised binary that no branch, address or division depends on a secret.
//!
//! Generic code is compiled anew in your crate, so check it there, with `cargo test --release`:
//!
//! ```no_run
//! use frobenius::prelude::*;
//! use std::hint::black_box;
//!
//! type F = Fp32<8_380_417>;
//!
//! // In a `#[test]`:
//! frobenius_ct_check::test(|check| {
//!     check.case::<F>("blinding", &|secrets| {
//!         black_box((secrets.a[0] * secrets.b[0]).ct_inverse());
//!     });
//! });
//! ```
//!
//! | tool | what it does |
//! |---|---|
//! | `memcheck` | follows the secrets through one run, under valgrind |
//! | `trace` | compares the branches, addresses, masks and divisions of runs on several secrets, on this CPU |
//! | `steps` | makes the same traces by single steps under `ptrace`, thousands of times slower |
//! | `timing` | compares running times on fixed and on random secrets |
//!
//! Each tool first has to catch some controls that leak on purpose. They need x86-64 Linux.

#![cfg_attr(target_os = "none", no_std)]

// The cases are written for `std`, and use only what `core` and `alloc` have too.
#[cfg_attr(target_os = "none", macro_use)]
extern crate alloc;
#[cfg(target_os = "none")]
extern crate self as std;

mod cases;
mod codes;
mod controls;
mod curves;
mod rings;
mod secrets;

#[cfg(target_os = "none")]
mod emulated;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod host;
#[cfg(target_os = "none")]
mod protocol;
#[cfg(not(any(target_os = "none", all(target_arch = "x86_64", target_os = "linux"))))]
compile_error!("this needs x86-64 Linux: make it a dependency for that target alone");

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
#[cfg(target_os = "none")]
use core::*;

use frobenius::prelude::*;

#[cfg(target_os = "none")]
pub use self::emulated::run;
#[cfg(target_os = "none")]
use self::emulated::{Tool, say};
#[cfg(not(target_os = "none"))]
use self::host::{Tool, say};
#[cfg(not(target_os = "none"))]
pub use self::host::{run, test, test_with};
pub use self::secrets::Secrets;
use self::secrets::{Bound, Sets, Subject};

/// Work on secrets. Pass its results to [`black_box`](core::hint::black_box), or it may vanish.
pub type Case<'a, F> = &'a dyn Fn(&mut Secrets<F>);

/// What a tool makes of a case.
enum Verdict {
    Clean,
    /// Clean as far as the limit on a trace.
    CutShort,
    Leak(String),
    /// The case crashed, or the tool cannot follow it.
    Broken(String),
}

/// Runs cases under one tool, and counts the failures.
pub struct Checker {
    tool: Tool,
    filter: String,
    /// The [`Sets`] of the last field, which are slow to make under an emulator.
    sets: Box<dyn Any>,
    cases: usize,
    cut_short: usize,
    failures: usize,
}

impl Checker {
    /// Checks that `work` leaks nothing.
    pub fn case<F: FiniteField>(&mut self, name: &str, work: Case<'_, F>) {
        if name.contains(&self.filter) {
            let verdict = self.judge(work);
            self.record(name, verdict);
        }
    }

    fn record(&mut self, name: &str, verdict: Verdict) {
        self.cases += 1;
        match verdict {
            Verdict::Clean => {}
            Verdict::CutShort => self.cut_short += 1,
            Verdict::Leak(leak) => self.fail(format_args!("LEAK in {name}: {leak}")),
            Verdict::Broken(reason) => self.fail(format_args!("CANNOT CHECK {name}: {reason}")),
        }
    }

    /// Checks that the tool catches `work`.
    fn control<F: FiniteField>(&mut self, name: &str, work: Case<'_, F>) {
        match self.judge(work) {
            Verdict::Leak(_) => {}
            Verdict::Broken(reason) => self.fail(format_args!("CANNOT CHECK {name}: {reason}")),
            _ => self.fail(format_args!("MISSED the control with {name}")),
        }
    }

    fn judge<F: FiniteField>(&mut self, work: Case<'_, F>) -> Verdict {
        if !self.sets.is::<Sets<F>>() {
            self.sets = Box::new(Sets::<F>::new());
        }
        let sets = self.sets.downcast_mut().expect("they were just made");
        self.tool.judge(&mut Bound { sets, work })
    }

    fn fail(&mut self, message: core::fmt::Arguments<'_>) {
        say(message);
        self.failures += 1;
    }

    /// Runs the controls and then `suite`, and tells whether some cases ran and nothing failed.
    fn passes(tool: Tool, filter: &str, suite: &dyn Fn(&mut Self)) -> bool {
        let (filter, sets) = (filter.into(), Box::new(()));
        let mut checker = Self { tool, filter, sets, cases: 0, cut_short: 0, failures: 0 };
        checker.controls();
        checker.tool.forget_controls();
        suite(&mut checker);
        let Self { tool, cases, cut_short, failures, .. } = checker;
        let (name, backend) = (tool.name(), frobenius::backend_name());
        say(format_args!("{name} on {backend}: {cases} cases, {failures} failures"));
        if cut_short > 0 {
            say(format_args!("NOT CHECKED: the ends of {cut_short} cases, past the limit"));
        }
        tool.report_coverage();
        cases > 0 && failures == 0
    }
}
