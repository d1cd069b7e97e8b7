//! Loops of assembly with no code of the library, to tell what `timing` finds in the CPU itself.
//! They all pass `trace`.
//!
//!     cargo run --release --example bare_instructions -- timing

use std::arch::asm;
use std::process::ExitCode;

use frobenius::Fp16;
use frobenius_ct_check::Checker;

/// Runs the lines for each secret word, which is in `rax`. `r8` starts as a public word.
macro_rules! case {
    ($check:ident, $name:literal, $public:expr, $($line:literal),+) => {
        $check.case::<Fp16<2>>($name, &|secrets| {
            let words = secrets.words.as_ptr_range();
            // SAFETY: the lines read only these words, and change only what a call may.
            unsafe {
                asm!(
                    "2: mov rax, [rsi]",
                    $($line,)+
                    "add rsi, 8; cmp rsi, rdi; jb 2b",
                    in("rsi") words.start,
                    in("rdi") words.end,
                    in("r8") $public,
                    clobber_abi("C"),
                );
            }
        })
    };
}

fn suite(check: &mut Checker) {
    case!(check, "sums", 1, "add r8, rax; adc r8, rax");
    case!(check, "products", 1, "mul rax; add r8, rdx");
    case!(check, "selections", 1, "cmp rax, r8; cmovb r8, rax");
    case!(check, "SIMD products", 1, "movq xmm0, rax; pmuludq xmm0, xmm0; pmulhuw xmm0, xmm0");
    // A public bit chooses a pointer over the secret, and a branch on that bit guards the load.
    let state = std::cell::Cell::new(1u64);
    let public = || state.replace(state.get().wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1));
    case!(
        check,
        "a load on a mispredicted path",
        public(),
        "imul r8, r8, 0x5bd1e995; inc r8; bt r8, 50; cmovc rax, rsi; jnc 3f",
        "mov rdx, [rax]; 3:"
    );
}

fn main() -> ExitCode {
    frobenius_ct_check::run(suite)
}
