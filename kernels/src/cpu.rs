//! Run-time detection of CPU features. A *token* proves that some SIMD or scalar instructions
//! exist.
//!
//! `--cfg frobenius_backend="avx2"` or `"portable"` caps the choice. It never changes while a
//! program runs, so a table may be prepared for one back end alone.

/// A set of instructions. A value of the type shows that the CPU has them.
pub trait Token: Copy + Sync {
    /// Calls `body` in a function that is compiled for these instructions. Only code that is
    /// inlined into it can use them, so mark the closure and all below it `#[inline(always)]`.
    fn enable<R>(self, body: impl FnOnce() -> R) -> R;

    /// Runs `body` in place, but in a debug build by a call. There, a copy for each use would take
    /// seconds to compile.
    #[inline(always)]
    fn shared<R>(self, body: impl FnOnce() -> R) -> R {
        if cfg!(debug_assertions) { self.enable(body) } else { body() }
    }
}

/// A token, for code that has no argument to carry one.
///
/// # Safety
/// The program has held such a token before. The CPU does not change while it runs.
#[cfg(word_lanes)]
#[inline(always)]
pub(crate) unsafe fn known<T: Token>() -> T {
    const { assert!(size_of::<T>() == 0) };
    // SAFETY: a token has no bytes.
    unsafe { core::mem::zeroed() }
}

/// The instructions of every CPU.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Token for Portable {
    #[inline(never)]
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn shared<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }
}

/// `.ci/emulate-avx512` and `.ci/other-targets` look for this line.
#[cfg(all(test, word_lanes))]
macro_rules! report_entry {
    ($($feature:tt),+) => {{
        static FIRST: std::sync::Once = std::sync::Once::new();
        FIRST.call_once(|| std::println!("entered code for {:?}", [$($feature),+]));
    }};
}

#[cfg(all(test, word_lanes))]
pub(crate) use report_entry;

/// Declares a token for some features of this architecture, with `detect() -> Option<Self>`.
#[cfg(any(x86_kernels, neon_kernels))]
macro_rules! token {
    ($(#[$doc:meta])* $name:ident, allowed: $allowed:expr, $($feature:tt),+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        #[allow(unreachable_pub, reason = "other crates see only some tokens")]
        pub struct $name(());

        #[allow(unreachable_pub)]
        impl $name {
            #[inline]
            pub fn detect() -> Option<Self> {
                cpufeatures::new!(features, $($feature),+);
                #[cfg(test)]
                if $allowed && !features::get() {
                    static FIRST: std::sync::Once = std::sync::Once::new();
                    FIRST.call_once(|| $crate::cpu::report_missing(&[$($feature),+]));
                }
                ($allowed && features::get()).then_some(Self(()))
            }
        }

        impl $crate::cpu::Token for $name {
            #[inline(always)]
            fn enable<R>(self, body: impl FnOnce() -> R) -> R {
                $(#[target_feature(enable = $feature)])+
                fn enabled<R>(body: impl FnOnce() -> R) -> R {
                    body()
                }
                #[cfg(test)]
                $crate::cpu::report_entry!($($feature),+);
                // SAFETY: only `detect` makes the token, after it has found these features.
                unsafe { enabled(body) }
            }
        }
    };
}

#[cfg(any(x86_kernels, neon_kernels))]
pub(crate) use token;

/// Writes past the test harness, which hides the output of a test that passes.
#[cfg(all(test, any(x86_kernels, neon_kernels)))]
pub(crate) fn report_missing(features: &[&str]) {
    use std::io::Write;
    let line = std::format!("NOT CHECKED: the kernels for {features:?}, which this CPU lacks\n");
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}

// The compiler puts all the code that a token enables in the codegen unit of the token's module.
// With a module each, these two are optimised side by side.
#[cfg(x86_kernels)]
pub(crate) use self::{avx2::Avx2, avx512::Avx512};

#[cfg(x86_kernels)]
mod avx2 {
    super::token!(
        /// AVX2, with FMA and BMI2.
        Avx2,
        allowed: cfg!(not(frobenius_backend = "portable")),
        "avx2", "fma", "bmi2"
    );
}

#[cfg(x86_kernels)]
mod avx512 {
    super::token!(
        /// AVX-512 F, BW, DQ and VL, with BMI2.
        Avx512,
        allowed: cfg!(not(any(frobenius_backend = "portable", frobenius_backend = "avx2"))),
        "avx512f", "avx512bw", "avx512dq", "avx512vl", "bmi2"
    );
}

#[cfg(neon_kernels)]
token!(
    /// NEON, the SIMD instructions of every AArch64 application core.
    Neon,
    allowed: cfg!(not(frobenius_backend = "portable")),
    "neon"
);

/// WebAssembly's 128-bit SIMD, which the whole program is compiled for.
#[cfg(wasm_kernels)]
#[derive(Clone, Copy, Debug)]
pub struct Simd128;

#[cfg(wasm_kernels)]
impl Token for Simd128 {
    #[inline(never)]
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        #[cfg(test)]
        self::report_entry!("simd128");
        body()
    }
}

/// A set of SIMD kernels that this CPU can run.
#[derive(Clone, Copy, Debug)]
pub enum Backend {
    Portable,
    #[cfg(x86_kernels)]
    Avx2(Avx2),
    #[cfg(x86_kernels)]
    Avx512(Avx512),
    #[cfg(neon_kernels)]
    Neon(Neon),
    #[cfg(wasm_kernels)]
    Simd128(Simd128),
}

impl Backend {
    /// The widest one.
    #[inline]
    pub fn detect() -> Self {
        #[cfg(x86_kernels)]
        if let Some(token) = Avx512::detect() {
            return Self::Avx512(token);
        } else if let Some(token) = Avx2::detect() {
            return Self::Avx2(token);
        }
        #[cfg(neon_kernels)]
        if let Some(token) = Neon::detect() {
            return Self::Neon(token);
        }
        #[cfg(wasm_kernels)]
        if cfg!(not(frobenius_backend = "portable")) {
            return Self::Simd128(Simd128);
        }
        Self::Portable
    }

    /// All of them, the portable one first.
    #[cfg(any(feature = "alloc", test))]
    #[inline]
    pub fn available() -> alloc::vec::Vec<Self> {
        let all = [
            Some(Self::Portable),
            #[cfg(x86_kernels)]
            Avx2::detect().map(Self::Avx2),
            #[cfg(x86_kernels)]
            Avx512::detect().map(Self::Avx512),
            #[cfg(neon_kernels)]
            Neon::detect().map(Self::Neon),
            #[cfg(wasm_kernels)]
            Some(Self::Simd128(Simd128)),
        ];
        all.into_iter().flatten().collect()
    }
}

/// Auto-vectorises, for the widest SIMD of this CPU, the plain loops in `body`, which must be
/// `#[inline(always)]`.
#[inline(always)]
pub fn widest(body: impl FnOnce()) {
    match Backend::detect() {
        #[cfg(x86_kernels)]
        Backend::Avx2(token) => token.enable(body),
        #[cfg(x86_kernels)]
        Backend::Avx512(token) => token.enable(body),
        // All code is compiled for NEON or SIMD128, where there is any.
        _ => Portable.enable(body),
    }
}

/// [`widest`] for secrets: it stops at AVX2, which the constant-time check covers.
#[inline(always)]
pub fn with_avx2(body: impl FnOnce()) {
    #[cfg(x86_kernels)]
    if let Some(avx2) = Avx2::detect() {
        return avx2.enable(body);
    }
    body();
}

/// Evaluates `$body` in code for AVX2 or else portable code, with `$cpu` bound to that token.
macro_rules! avx2_or_portable {
    (|$cpu:ident| $body:expr) => {
        'done: {
            #[cfg(x86_kernels)]
            if let Some($cpu) = $crate::cpu::Avx2::detect() {
                break 'done $crate::cpu::Token::enable(
                    $cpu,
                    #[inline(always)]
                    move || $body,
                );
            }
            let $cpu = $crate::cpu::Portable;
            break 'done core::cfg_select! {
                // The rare path stays out of the caller.
                x86_kernels => $crate::cpu::Token::enable($cpu, #[inline(always)] move || $body),
                _ => $body,
            };
        }
    };
}
pub(crate) use avx2_or_portable;

/// Which SIMD kernels run on this CPU, such as `"avx512"`, `"avx2"`, `"neon"`, `"simd128"` or
/// `"portable"`.
#[doc(alias("SIMD", "AVX2", "AVX-512", "NEON", "SIMD128"))]
pub fn backend_name() -> &'static str {
    match Backend::detect() {
        Backend::Portable => "portable",
        #[cfg(x86_kernels)]
        Backend::Avx2(_) => "avx2",
        #[cfg(x86_kernels)]
        Backend::Avx512(_) => "avx512",
        #[cfg(neon_kernels)]
        Backend::Neon(_) => "neon",
        #[cfg(wasm_kernels)]
        Backend::Simd128(_) => "simd128",
    }
}
