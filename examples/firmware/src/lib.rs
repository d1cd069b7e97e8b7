//! Runs programs on QEMU's boards, and checks that their work is the same for every secret.
//!
//! A file under `src/bin` is `no_std` and `no_main`, and names its function in [`main!`]. It ends
//! with status 0, or 1 after a leak, or 101 after a panic, or 102 after a fault.

#![no_std]

mod board;
mod cost;

use core::hint::black_box;
use core::sync::atomic::{AtomicBool, Ordering};

#[cfg(target_arch = "arm")]
pub use cortex_m_rt::entry;
pub use cost::{Cost, measure};
use frobenius::FiniteField;
#[cfg(target_arch = "riscv32")]
pub use riscv_rt::entry;
pub use semihosting::println;
pub use semihosting::process::exit;

/// Makes a function the program, with a panic handler that prints the message.
#[macro_export]
macro_rules! main {
    ($run:path) => {
        #[$crate::entry]
        fn start() -> ! {
            $run();
            $crate::exit($crate::has_leaked().into())
        }

        #[panic_handler]
        fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
            $crate::println!("{info}");
            $crate::exit(101)
        }
    };
}

/// Makes a function the program, with nothing else in it, and fails unless it gives `true`. The
/// image then shows what the work takes of flash, and whether it has a path to a panic.
#[macro_export]
macro_rules! alone {
    ($run:path) => {
        #[$crate::entry]
        fn start() -> ! {
            $crate::exit((!$run()).into())
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            $crate::has_panicked()
        }
    };
}

/// `.ci/firmware` looks for this symbol, which the linker keeps only if something can panic.
#[inline(never)]
pub fn has_panicked() -> ! {
    exit(101)
}

static HAS_LEAKED: AtomicBool = AtomicBool::new(false);

/// Whether any [`check`] has failed.
pub fn has_leaked() -> bool {
    HAS_LEAKED.load(Ordering::Relaxed)
}

/// How many secrets each check tries.
pub const SECRETS: u64 = 6;

/// Elements that are all 0, all 1 and all -1 for the seeds 0, 1 and 2, and random for any other.
pub fn elements<F: FiniteField, const N: usize>(seed: u64) -> [F; N] {
    let (mut rng, fixed) = (frobenius::seeded_rng(seed), [0, 1, -1].get(seed as usize));
    core::array::from_fn(|_| fixed.map_or_else(|| F::random(&mut rng), |&n| F::from_i64(n)))
}

/// Prints and gives the cost of `work` on `secret(seed)`, for the seeds below [`SECRETS`].
///
/// If the count of instructions depends on the secret, the program goes on, and fails at its end.
pub fn check<S, T>(name: &str, secret: impl Fn(u64) -> S, work: impl Fn(&mut S) -> T) -> Cost {
    let [least, most] = extremes(secret, work);
    let (low, high) = (least.instructions, most.instructions);
    if low != high {
        println!("LEAK in {name}: from {low} to {high} instructions");
        HAS_LEAKED.store(true, Ordering::Relaxed);
    }
    println!("| {name} | {high} | {} |", most.stack);
    most
}

/// The least and the greatest cost of `work` on `secret(seed)`, for the seeds below [`SECRETS`].
pub fn extremes<S, T>(secret: impl Fn(u64) -> S, work: impl Fn(&mut S) -> T) -> [Cost; 2] {
    let costs: [Cost; SECRETS as usize] = core::array::from_fn(|seed| {
        let mut secret = secret(seed as u64);
        measure(&mut || _ = black_box(&work(black_box(&mut secret))))
    });
    let instructions = |cost: &Cost| cost.instructions;
    [costs.into_iter().min_by_key(instructions), costs.into_iter().max_by_key(instructions)]
        .map(|cost| cost.expect("there is a secret"))
}
