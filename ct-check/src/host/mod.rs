//! The tools for x86-64 Linux, and the two ways to start them.

mod memcheck;
mod timing;
mod trace;

use std::process::{Command, ExitCode};
use std::{env, fmt, thread};

use self::trace::{Method, Tracer};
use crate::controls::Sight;
use crate::{Checker, Subject, Verdict};

const DEFAULT_TOOLS: [&str; 2] = ["memcheck", "trace"];

/// Names the tool to a test that has been started again for it.
const TOOL_VARIABLE: &str = "FROBENIUS_CT_CHECK_TOOL";

pub(crate) enum Tool {
    Memcheck,
    Trace(Box<Tracer>),
    Timing,
}

impl Tool {
    /// `limit` is in thousands of words of a trace.
    fn new(name: &str, limit: Option<usize>) -> Result<Self, String> {
        Ok(match name {
            "memcheck" => Self::Memcheck,
            "trace" | "divisions" => Self::Trace(Tracer::new(Method::Translation, limit).into()),
            "steps" => Self::Trace(Tracer::new(Method::SingleSteps, limit.or(Some(4))).into()),
            "timing" => Self::Timing,
            _ => return Err(format!("expected memcheck, trace, steps or timing, not `{name}`")),
        })
    }

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Memcheck => "memcheck",
            Self::Trace(tracer) if tracer.method == Method::Translation => "trace",
            Self::Trace(_) => "steps",
            Self::Timing => "timing",
        }
    }

    pub(crate) fn sight(&self) -> Sight {
        match self {
            Self::Memcheck => Sight::Addresses,
            Self::Trace(_) => Sight::Operands,
            Self::Timing => Sight::Time,
        }
    }

    pub(crate) fn judge(&mut self, subject: &mut dyn Subject) -> Verdict {
        match self {
            Self::Memcheck => memcheck::judge(subject),
            Self::Trace(tracer) => tracer.judge(subject),
            Self::Timing => timing::judge(subject),
        }
    }

    pub(crate) fn forget_controls(&mut self) {
        if let Self::Trace(tracer) = self {
            tracer.forget_coverage();
        }
    }

    pub(crate) fn report_coverage(&self) {
        if let Self::Trace(tracer) = self {
            tracer.report_coverage();
        }
    }
}

pub(crate) fn say(line: fmt::Arguments<'_>) {
    println!("{line}");
}

/// This program again, under valgrind if the tool needs that.
fn restart(tool: &str) -> Command {
    let program = env::current_exe().expect("the program has a path");
    if tool == "memcheck" { memcheck::command(&program) } else { Command::new(program) }
}

fn cannot_start(command: &Command, error: &std::io::Error) -> String {
    format!("cannot start {}: {error}. Is it installed?", command.get_program().display())
}

/// Runs `suite` from the `main` of a program, whose arguments are `[TOOL [FILTER [LIMIT]]]`.
///
/// With no tool, it runs `memcheck` and then `trace`. The filter keeps the cases whose names contain
/// it, and the limit ends each trace after so many thousand words. It fails on a leak, on a control
/// that is missed, and if no case runs.
pub fn run(suite: impl Fn(&mut Checker)) -> ExitCode {
    let mut arguments = env::args().skip(1);
    let (tool, filter) = (arguments.next(), arguments.next().unwrap_or_default());
    let limit = arguments.next().map(|limit| limit.parse::<std::num::NonZero<usize>>());
    let outcome = |name: &str| {
        let limit = limit.clone().transpose().map_err(|error| format!("the limit: {error}"))?;
        if name == "memcheck" && !memcheck::is_running() {
            let mut command = restart(name);
            let status = command.args([name, &filter]).status();
            return Ok(status.map_err(|error| cannot_start(&command, &error))?.success());
        }
        Ok(Checker::passes(Tool::new(name, limit.map(usize::from))?, &filter, &suite))
    };
    let passes = |name: &str| {
        outcome(name).inspect_err(|error: &String| eprintln!("{error}")).unwrap_or(false)
    };
    let passed = tool.map_or_else(|| DEFAULT_TOOLS.map(passes) == [true; 2], |name| passes(&name));
    if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Runs `suite` under `memcheck` and `trace`, from a `#[test]`.
///
/// Each tool starts the test again in a process of its own, which ends within this call. So call
/// it once in a test, on the test's own thread.
///
/// # Panics
/// On a leak, on a control that is missed, if no case runs, if valgrind is not installed, and in a
/// build with debug assertions, since those branch on secrets.
#[track_caller]
pub fn test(suite: impl Fn(&mut Checker)) {
    test_with(&DEFAULT_TOOLS, suite);
}

/// [`test`](fn@test), under the tools with these names. `trace` needs nothing installed.
///
/// # Panics
/// Likewise, and if there is no such tool.
#[track_caller]
pub fn test_with(tools: &[&str], suite: impl Fn(&mut Checker)) {
    /// The harness itself exits with 0 if it finds no such test, so that cannot mean a pass.
    const PASSED: i32 = 42;
    if cfg!(debug_assertions) {
        panic!("debug assertions branch on secrets: use `cargo test --release`");
    }
    if let Ok(name) = env::var(TOOL_VARIABLE) {
        let tool = Tool::new(&name, None).unwrap_or_else(|error| panic!("{error}"));
        std::process::exit(if Checker::passes(tool, "", &suite) { PASSED } else { 1 });
    }
    assert!(!tools.is_empty(), "name at least one tool");
    let thread = thread::current();
    let test = thread.name().filter(|&name| name != "main");
    let test = test.expect("call this on the thread of a `#[test]`, or `run` from `main`");
    let mut failures = String::new();
    for tool in tools {
        let mut command = restart(tool);
        command.args([test, "--exact", "--include-ignored", "--nocapture", "--quiet"]);
        let output = command.env(TOOL_VARIABLE, tool).output();
        let output = output.unwrap_or_else(|error| panic!("{}", cannot_start(&command, &error)));
        let report = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).replacen(
            "\nrunning 1 test\n",
            "",
            1,
        );
        if output.status.code() == Some(PASSED) {
            // Past the harness, which would hide what this CPU leaves unchecked.
            _ = std::io::Write::write_all(&mut std::io::stderr(), report.as_bytes());
        } else {
            failures += &format!("`{tool}` failed:\n{report}");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
