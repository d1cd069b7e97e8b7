//! Code that leaks on purpose. A tool that misses it proves nothing.

use core::arch::asm;
use core::hint::black_box;

use frobenius::prelude::*;

use crate::Checker;

type F = Fp32<8_380_417>;

/// How much a tool must see. Each sees what those before it do.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
#[cfg_attr(target_os = "none", expect(dead_code))]
pub(crate) enum Sight {
    Time,
    Addresses,
    Operands,
}

impl Checker {
    pub(crate) fn controls(&mut self) {
        let sight = self.tool.sight();
        self.control::<F>("the ordinary xgcd", &|s| {
            black_box(frobenius::xgcd(&((s.words[0] >> 2) as i64), &((s.words[1] >> 2) as i64)));
        });
        self.control::<F>("the ordinary inverse", &|s| _ = black_box(s.a[0].inverse()));
        if sight >= Sight::Addresses {
            self.address_controls();
        }
        if sight >= Sight::Operands {
            self.control::<F>("a secret dividend", &|s| {
                black_box(s.a[0].residue() as u16 / black_box(3329));
            });
            self.control::<F>("a secret divisor", &|s| {
                black_box(black_box(1 << 20) / (s.words[0] as u32 | 1));
            });
            self.control::<F>("a quotient of floats", &|s| {
                black_box(f64::from_bits(s.words[0]) / 3.0);
            });
        }
        #[cfg(target_arch = "x86_64")]
        self.x86_controls(sight);
    }

    fn address_controls(&mut self) {
        self.control::<F>("a branch", &|s| {
            if s.a[0].is_zero() {
                black_box(s.b[0]);
            }
        });
        self.control::<F>("a branch on equal operands", &|s| {
            if s.a[0] == s.b[0] && s.a[0] != s.a[1] {
                black_box(s.b[0]);
            }
        });
        self.control::<F>("two branches of equal length", &|s| fork(s.words[0] as usize & 1));
        self.control::<F>("a table look-up", &|s| {
            black_box(black_box(&[0u8; 256])[s.words[0] as usize % 256]);
        });
        self.control::<F>("a store to a secret place", &|s| {
            black_box(&mut [0u8; 256])[s.words[0] as usize % 256] = 1;
        });
    }
}

/// Takes one of two paths, with the same instructions in each.
fn fork(bit: usize) {
    macro_rules! fork {
        ($branch:literal, $jump:literal) => {
            // SAFETY: it changes only the flags.
            unsafe {
                asm!($branch, "nop", $jump, "2: nop", $jump, "3:", in(reg) bit, options(nomem, nostack))
            }
        };
    }
    cfg_select! {
        target_arch = "x86_64" => fork!("cmp {}, 0; je 2f", "jmp 3f"),
        target_arch = "aarch64" => fork!("cbz {}, 2f", "b 3f"),
        target_arch = "arm" => fork!("cmp {}, #0; beq 2f", "b 3f"),
        _ => fork!("beqz {}, 2f", "j 3f"),
    }
}

#[cfg(target_arch = "x86_64")]
impl Checker {
    /// In assembly, so that each has just the instruction that it is about. The secret is in `rcx`.
    fn x86_controls(&mut self, sight: Sight) {
        macro_rules! control {
            ($name:literal, $($line:literal),+) => {
                self.control::<F>($name, &|s| {
                    let mut table = [0u32; 64];
                    // SAFETY: the CPU has the instructions, as tested below. The secret is below 16,
                    // so they stay within the table, and they change only what a call may.
                    unsafe {
                        asm!(
                            $($line,)+
                            in("rdi") table.as_mut_ptr(),
                            in("rcx") s.words[0] % 16,
                            clobber_abi("C"),
                        );
                    }
                })
            };
        }
        if sight >= Sight::Addresses && is_x86_feature_detected!("avx2") {
            control!(
                "a gather",
                "vmovd xmm1, ecx; vinserti128 ymm1, ymm1, xmm1, 1; vpxor xmm2, xmm2, xmm2",
                "vpblendd ymm1, ymm1, ymm2, 0x0f; vpcmpeqd ymm2, ymm2, ymm2",
                "vpgatherdd ymm0, [rdi + 4*ymm1], ymm2; vmovdqu [rdi], ymm0; vzeroupper"
            );
        }
        if sight < Sight::Operands {
            return;
        }
        control!("a fill of secret length", "xor eax, eax; rep stosb");
        control!("a prefetch", "prefetcht0 [rdi + 8*rcx]");
        control!("a secret bit of memory", "bt [rdi], ecx");
        control!(
            "a secret divisor in memory",
            "add ecx, 2; mov [rdi], ecx; mov eax, 1; xor edx, edx; div dword ptr [rdi]"
        );
        if is_x86_feature_detected!("avx2") {
            control!(
                "a masked store",
                "shl ecx, 31; vmovd xmm1, ecx; vpmaskmovd [rdi], xmm1, xmm1"
            );
            control!(
                "a masked gather",
                "shl ecx, 31; vmovd xmm2, ecx; vpxor xmm1, xmm1, xmm1",
                "vpgatherdd xmm0, [rdi + 4*xmm1], xmm2"
            );
        }
        if is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vl") {
            control!("an EVEX masked load", "kmovw k3, ecx; vmovdqu32 zmm16 {{k3}}{{z}}, [rdi]");
            control!(
                "an EVEX masked store to the last bytes",
                "shl rcx, 60; kmovq k7, rcx; vmovdqu8 [rdi] {{k7}}, zmm16"
            );
            control!(
                "an EVEX gather by its last lane",
                "mov eax, 0x8000; kmovw k1, eax; vpbroadcastd zmm9 {{k1}}{{z}}, ecx",
                "kxnorw k1, k1, k1; vpgatherdd zmm16 {{k1}}, [rdi + 4*zmm9]"
            );
        }
    }
}
