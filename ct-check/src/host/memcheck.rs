//! Valgrind reports each branch and address that depends on undefined memory, so secrets are marked
//! as that.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Subject, Verdict};

const RUNNING_ON_VALGRIND: usize = 0x1001;
const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;

pub(super) fn is_running() -> bool {
    request([RUNNING_ON_VALGRIND, 0, 0]) != 0
}

/// Starts `program` under valgrind.
pub(super) fn command(program: &Path) -> Command {
    let (mut command, log) = (Command::new("valgrind"), log("%p"));
    command.args(["--quiet", "--error-limit=no", &format!("--log-file={}", log.display())]);
    command.arg(program);
    command
}

/// One input is enough: with no report, every other takes the same path.
pub(super) fn judge(subject: &mut dyn Subject) -> Verdict {
    subject.load(0);
    for region in subject.regions() {
        request([MAKE_MEM_UNDEFINED, region.cast::<u8>().expose_provenance(), region.len()]);
    }
    let before = request([COUNT_ERRORS, 0, 0]);
    subject.run();
    let log = log(&std::process::id().to_string());
    match request([COUNT_ERRORS, 0, 0]) - before {
        0 => Verdict::Clean,
        n => Verdict::Leak(format!("{n} secret branches or addresses, see {}", log.display())),
    }
}

/// Where the reports of a process go, those on the controls first.
fn log(process: &str) -> PathBuf {
    let program = std::env::current_exe().expect("the program has a path");
    program.with_extension(format!("{process}.log"))
}

/// A client request. It gives zero outside valgrind.
fn request([code, first, second]: [usize; 3]) -> usize {
    let (block, mut answer) = ([code, first, second, 0, 0, 0], 0);
    // SAFETY: the rotations add up to two full turns and the exchange does nothing. Valgrind knows
    // the sequence, reads the block and writes `rdx`.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") block.as_ptr(),
            inout("rdx") answer,
            options(nostack)
        );
    }
    answer
}
