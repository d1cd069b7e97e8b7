//! `frob`: a calculator for exact algebra. It only reads arguments and prints answers; the
//! mathematics is the library's.

#![forbid(unsafe_code)]

mod command_line;
mod input;
mod notation;
mod operations;
mod progress;
mod refusal;
mod rings;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use crate::command_line::{CommandLine, Operation};
use crate::refusal::Answer;

fn main() -> ExitCode {
    let failure = match answer(CommandLine::read()).map(|lines| print(&lines)) {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(error)) if error.kind() == ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Ok(Err(error)) => format!("cannot write the answer: {error}"),
        Err(refusal) => refusal.to_string(),
    };
    // If standard error is closed too, the exit status is all that can be said.
    let _ = writeln!(io::stderr(), "frob: {failure}");
    ExitCode::FAILURE
}

fn answer(mut command_line: CommandLine) -> Answer {
    let declared = match &mut command_line.operation {
        Operation::Ideals(operation) => operation.load()?,
        _ => None,
    };
    input::fill_from_stdin(command_line.operation.arguments_mut())?;
    let ring = command_line.over.or(declared);
    let _spinner = command_line.operation.long_work().map(progress::spinner);
    rings::run_over(ring.as_deref().unwrap_or("QQ"), command_line.bits, &command_line.operation)
}

fn print(lines: &[String]) -> io::Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    out.flush()
}
