//! Value barriers for constant-time code. They hide masks from the optimiser, which would otherwise
//! turn a masked select into a branch.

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

/// Hides a SIMD vector of 128 bits.
#[cfg(x86_kernels)]
#[inline(always)]
pub(crate) fn narrow_vector(mut value: core::arch::x86_64::__m128i) -> core::arch::x86_64::__m128i {
    // SAFETY: the assembly is empty, so it leaves the register and all else as they were.
    unsafe {
        core::arch::asm!("/* {0} */", inout(xmm_reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// Hides a SIMD vector of 256 bits.
#[cfg(x86_kernels)]
#[target_feature(enable = "avx2")]
#[inline]
pub(crate) fn vector(mut value: core::arch::x86_64::__m256i) -> core::arch::x86_64::__m256i {
    // SAFETY: the assembly is empty, so it leaves the register and all else as they were.
    unsafe {
        core::arch::asm!("/* {0} */", inout(ymm_reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// Hides a SIMD vector of 512 bits.
#[cfg(x86_kernels)]
#[target_feature(enable = "avx512f")]
#[inline]
pub(crate) fn wide_vector(mut value: core::arch::x86_64::__m512i) -> core::arch::x86_64::__m512i {
    // SAFETY: the assembly is empty, so it leaves the register and all else as they were.
    unsafe {
        core::arch::asm!("/* {0} */", inout(zmm_reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// Hides up to 32 bits.
#[inline(always)]
pub(crate) fn mask32(mask: u32) -> u32 {
    opaque(mask as i32 as usize) as u32
}

/// Hides a mask that is all zeros or all ones, so that one register holds it on any target.
#[inline(always)]
pub fn mask64(mask: u64) -> u64 {
    opaque(mask as usize) as isize as u64
}

#[cfg(target_arch = "x86_64")]
macro_rules! sub_or {
    ($name:ident, $word:ty, $size:literal) => {
        /// `a - b`, or `otherwise` if that borrows. It has half the latency of a mask.
        #[inline(always)]
        pub(crate) fn $name(mut a: $word, b: $word, otherwise: $word) -> $word {
            // SAFETY: every x86-64 has these instructions, and they touch only registers.
            unsafe {
                core::arch::asm!(
                    concat!("sub {0:", $size, "}, {1:", $size, "}"),
                    concat!("cmovb {0:", $size, "}, {2:", $size, "}"),
                    inout(reg) a,
                    in(reg) b,
                    in(reg) otherwise,
                    options(pure, nomem, nostack)
                );
            }
            a
        }
    };
}

#[cfg(target_arch = "x86_64")]
sub_or!(sub_or32, u32, "e");
#[cfg(target_arch = "x86_64")]
sub_or!(sub_or64, u64, "r");

/// Overwrites a place with zeros, by writes that the compiler must keep.
#[inline]
pub fn wipe<T>(place: &mut core::mem::MaybeUninit<T>) {
    match align_of::<T>() {
        1 => wipe_by::<T, u8>(place),
        2 => wipe_by::<T, u16>(place),
        4 => wipe_by::<T, u32>(place),
        #[cfg(x86_kernels)]
        // SAFETY: a `MaybeUninit` may hold any bytes. The assembly is empty, but may read them.
        16.. => unsafe {
            place.as_mut_ptr().write_bytes(0, 1);
            core::arch::asm!("/* {} */", in(reg) place.as_ptr(), options(readonly, nostack, preserves_flags));
        },
        _ => wipe_by::<T, usize>(place),
    }
}

/// [`wipe`] by integers that are as aligned as the place, or less.
#[inline(always)]
fn wipe_by<T, Unit>(place: &mut core::mem::MaybeUninit<T>) {
    let units = place.as_mut_ptr().cast::<Unit>();
    for i in 0..size_of::<T>() / size_of::<Unit>() {
        // SAFETY: the unit lies within the `MaybeUninit`, which may hold any bytes. A size is a
        // multiple of the alignment, so the units cover it.
        unsafe { units.add(i).write_volatile(core::mem::zeroed()) };
    }
}
