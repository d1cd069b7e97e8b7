//! What differs between the cores. The numbers are those of Unicorn 2's headers.

use std::ffi::c_int;

pub struct Core {
    /// Unicorn's architecture, mode and model.
    pub engine: (c_int, c_int, Option<c_int>),
    /// The first argument. The next two follow it.
    pub argument: c_int,
    pub sp: c_int,
    pub link: c_int,
    pub pc: c_int,
    /// The bit that the address of a function has set.
    pub thumb: u64,
    /// Whether these four bytes divide.
    pub division: fn(u32) -> Option<Division>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Division {
    /// The registers of the operands, and the bits of them that count.
    Integers([c_int; 2], u64),
    /// A floating-point division or root, which must not run at all.
    Floats,
}

impl Core {
    pub fn of(architecture: object::Architecture) -> Option<Self> {
        use object::Architecture::{Aarch64, Arm, Riscv32};
        let (engine, [argument, sp, link, pc], division): (_, _, fn(_) -> _) = match architecture {
            // A Cortex-M4, which also runs the code for an M0.
            Arm => ((1, 16 | 32, Some(9)), [66, 12, 10, 11], thumb_division),
            Aarch64 => ((2, 0, Some(2)), [199, 4, 2, 260], aarch64_division),
            Riscv32 => ((8, 4, None), [11, 3, 2, 190], riscv_division),
            _ => return None,
        };
        Some(Self { engine, argument, sp, link, pc, thumb: (architecture == Arm).into(), division })
    }
}

fn thumb_division(code: u32) -> Option<Division> {
    let register = |n: u32| if n & 15 == 14 { 10 } else { 66 + (n & 15) as c_int };
    let is_float = code & 0x0e50_ffb0 == 0x0a00_ee80 || code & 0x0ed0_ffbf == 0x0ac0_eeb1;
    (code & 0xf0f0_ffd0 == 0xf0f0_fb90)
        .then(|| Division::Integers([code, code >> 16].map(register), u32::MAX.into()))
        .or(is_float.then_some(Division::Floats))
}

fn aarch64_division(code: u32) -> Option<Division> {
    const FLOATS: [(u32, u32); 4] = [
        (0xff20_fc00, 0x1e20_1800),
        (0xff3f_fc00, 0x1e21_c000),
        (0xbfa0_fc00, 0x2e20_fc00),
        (0xbfbf_fc00, 0x2ea1_f800),
    ];
    let register = |n: u32| match (n & 31) as c_int {
        n @ ..=28 => 199 + n,
        n => n - 28,
    };
    let bits = if code >> 31 == 1 { u64::MAX } else { u32::MAX.into() };
    let is_float = FLOATS.iter().any(|&(mask, value)| code & mask == value);
    (code & 0x7fe0_f800 == 0x1ac0_0800)
        .then(|| Division::Integers([code >> 5, code >> 16].map(register), bits))
        .or(is_float.then_some(Division::Floats))
}

fn riscv_division(code: u32) -> Option<Division> {
    let registers = [code >> 15, code >> 20].map(|n| 1 + (n & 31) as c_int);
    (code & 0xfe00_407f == 0x0200_4033).then_some(Division::Integers(registers, u32::MAX.into()))
}
