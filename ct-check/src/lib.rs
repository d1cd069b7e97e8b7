//! Checks on the optimised binary that no branch, address or division depends on a secret.
//!
//! Call [`run`] from the `main` of a program for x86-64 Linux, and build that with `--release`.
//! It needs `valgrind` and `objdump`.
//!
//! | first argument | what it does |
//! |---|---|
//! | none | `memcheck` and then `divisions` |
//! | `memcheck` | finds secret branches and addresses, under valgrind |
//! | `divisions` | finds the divisions in the disassembly, and watches each one at work |
//! | `timing` | compares running times on fixed and on random secrets |
//!
//! A second argument keeps only the cases whose names contain it. Each tool first has to catch
//! some controls that leak on purpose.

mod cases;
mod codes;
mod controls;
mod divisions;
mod memcheck;
mod rings;
mod timing;

use std::process::ExitCode;

use frobenius::prelude::*;

/// What a case may read and write. All of it is secret.
#[derive(Clone)]
pub struct Secrets<F> {
    /// 128 elements.
    pub a: Vec<F>,
    /// 128 more.
    pub b: Vec<F>,
    /// 640 more, as room for results and scratch space.
    pub room: Vec<F>,
    /// 256 words.
    pub words: Vec<u64>,
}

impl<F: FiniteField> Secrets<F> {
    /// All zeros, all ones and all minus ones for the seeds 0, 1 and 2, and random for any other.
    fn new(seed: u64) -> Self {
        let (mut rng, fixed) = (frobenius::seeded_rng(seed), [0, 1, -1].get(seed as usize));
        let words = (0..256).map(|_| fixed.map_or_else(|| rng.next_u64(), |&n| n as u64)).collect();
        let mut element = |_| fixed.map_or_else(|| F::random(&mut rng), |&n| F::from_i64(n));
        let [a, b, room] = [128, 128, 640].map(|len| (0..len).map(&mut element).collect());
        Self { a, b, room, words }
    }
}

/// Work on secrets. Pass its results to [`black_box`](std::hint::black_box), or it may vanish.
pub type Case<'a, F> = &'a dyn Fn(&mut Secrets<F>);

enum Tool {
    Memcheck,
    Divisions(divisions::Watch),
    Timing,
}

/// Runs cases under one tool, and counts the failures.
pub struct Checker {
    tool: Tool,
    filter: String,
    cases: usize,
    failures: usize,
}

impl Checker {
    /// Checks that `work` leaks nothing.
    pub fn case<F: FiniteField>(&mut self, name: &str, work: Case<'_, F>) {
        if name.contains(&self.filter) {
            self.cases += 1;
            if let Some(leak) = self.leak(work) {
                println!("LEAK in {name}: {leak}");
                self.failures += 1;
            }
        }
    }

    /// Checks that the tool catches `work`.
    fn control<F: FiniteField>(&mut self, name: &str, work: Case<'_, F>) {
        if self.leak(work).is_none() {
            println!("MISSED the control with {name}");
            self.failures += 1;
        }
    }

    fn leak<F: FiniteField>(&self, work: Case<'_, F>) -> Option<String> {
        match &self.tool {
            Tool::Memcheck => memcheck::leak(work),
            Tool::Divisions(watch) => watch.leak(work),
            Tool::Timing => timing::leak(work),
        }
    }
}

/// Runs `suite` under the tools that the command line names. It fails on a leak, on a control that
/// is missed, and if no case runs.
pub fn run(suite: impl Fn(&mut Checker)) -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let (tool, filter) = (arguments.next(), arguments.next().unwrap_or_default());
    let passes = |name: &str| {
        let tool = match name {
            "memcheck" if !memcheck::is_running() => return memcheck::restart(&filter),
            "memcheck" => Tool::Memcheck,
            "divisions" => Tool::Divisions(divisions::Watch::new()),
            "timing" => Tool::Timing,
            _ => {
                eprintln!("expected memcheck, divisions or timing, and then perhaps a filter");
                return false;
            }
        };
        let mut checker = Checker { tool, filter: filter.clone(), cases: 0, failures: 0 };
        checker.controls();
        suite(&mut checker);
        let (Checker { cases, failures, .. }, backend) = (checker, frobenius::backend_name());
        println!("{name} on {backend}: {cases} cases, {failures} failures");
        cases > 0 && failures == 0
    };
    let passed =
        tool.map_or_else(|| passes("memcheck") & passes("divisions"), |name| passes(&name));
    if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
