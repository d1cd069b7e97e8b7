//! Counts the instructions and the stack that a piece of work takes.

use core::hint::black_box;

use crate::board;

/// What unused stack is filled with.
const PAINT: u32 = 0xa5c3_5a3c;

unsafe extern "C" {
    /// The end of the statics, down to which the stack may grow. The linker's script defines it.
    static __sheap: u32;
}

/// What one call takes.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// The instructions, beyond those of a call that does nothing.
    pub instructions: u32,
    /// The bytes of stack, down to the lowest word that it writes.
    pub stack: usize,
}

/// Runs `work` once. Pass its input and its result through [`black_box`], or they may vanish.
pub fn measure(work: &mut dyn FnMut()) -> Cost {
    board::start_clock();
    let idle = run(black_box(&mut || ()));
    let busy = run(black_box(work));
    Cost { instructions: busy.instructions.wrapping_sub(idle.instructions), stack: busy.stack }
}

/// All work goes through this one function, so that inlining makes no difference between runs.
#[inline(never)]
fn run(work: &mut dyn FnMut()) -> Cost {
    let (bottom, top) = ((&raw const __sheap).addr(), board::stack_pointer());
    // These loops make no call, whose frame they would overwrite.
    let mut address = bottom;
    while address < top {
        // SAFETY: nothing lives between the statics and the stack pointer, and no interrupt is on.
        unsafe { (address as *mut u32).write_volatile(PAINT) };
        address += 4;
    }
    let start = board::ticks();
    work();
    let ticks = board::ticks().wrapping_sub(start);
    address = bottom;
    // SAFETY: as above.
    while address < top && unsafe { (address as *const u32).read_volatile() } == PAINT {
        address += 4;
    }
    Cost { instructions: board::instructions(ticks), stack: top - address }
}
