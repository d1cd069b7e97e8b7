//! Hides masks from the optimiser, which would otherwise turn a masked select into a branch.

/// `value`, of which the optimiser then knows nothing.
#[inline(always)]
fn opaque(value: usize) -> usize {
    core::cfg_select! {
        any(
            target_arch = "x86",
            target_arch = "x86_64",
            target_arch = "arm",
            target_arch = "aarch64",
            target_arch = "riscv32",
            target_arch = "riscv64"
        ) => {
            let mut value = value;
            // SAFETY: the assembly is empty, so it leaves the register and all else as they were.
            unsafe {
                core::arch::asm!(
                    "/* {0} */",
                    inout(reg) value,
                    options(pure, nomem, nostack, preserves_flags)
                );
            }
            value
        }
        _ => core::hint::black_box(value),
    }
}

/// Hides up to 32 bits.
#[inline(always)]
pub(crate) fn mask32(mask: u32) -> u32 {
    opaque(mask as i32 as usize) as u32
}

/// Hides a mask that is all zeros or all ones, so that one register holds it on any target.
#[inline(always)]
pub(crate) fn mask64(mask: u64) -> u64 {
    opaque(mask as usize) as isize as u64
}
