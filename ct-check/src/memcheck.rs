//! Valgrind reports each branch and address that depends on undefined memory, so secrets are marked
//! as that.

use std::path::PathBuf;
use std::process::Command;

use frobenius::FiniteField;

use crate::{Case, Secrets};

const RUNNING_ON_VALGRIND: usize = 0x1001;
const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;

pub(crate) fn is_running() -> bool {
    request([RUNNING_ON_VALGRIND, 0, 0]) != 0
}

/// Runs this program again under valgrind, and tells whether it passed.
pub(crate) fn restart(filter: &str) -> bool {
    let program = std::env::current_exe().expect("the program has a path");
    let status = Command::new("valgrind")
        .args(["--quiet", "--error-limit=no", &format!("--log-file={}", log().display())])
        .arg(program)
        .args(["memcheck", filter])
        .status();
    status.expect("valgrind is installed").success()
}

/// One input is enough: with no report, every other takes the same path.
pub(crate) fn leak<F: FiniteField>(work: Case<'_, F>) -> Option<String> {
    let mut secrets = Secrets::<F>::new(3);
    for values in [&mut secrets.a, &mut secrets.b, &mut secrets.room] {
        mark_secret(values);
    }
    mark_secret(&mut secrets.words);
    let before = request([COUNT_ERRORS, 0, 0]);
    work(&mut secrets);
    let errors = request([COUNT_ERRORS, 0, 0]) - before;
    (errors > 0).then(|| format!("{errors} secret branches or addresses, see {}", log().display()))
}

/// Where the reports go, those on the controls first.
fn log() -> PathBuf {
    std::env::current_exe().expect("the program has a path").with_extension("log")
}

fn mark_secret<T>(values: &mut [T]) {
    request([MAKE_MEM_UNDEFINED, values.as_mut_ptr().expose_provenance(), size_of_val(values)]);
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
