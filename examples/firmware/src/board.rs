//! What differs between QEMU's boards: the clock, and the stack pointer.
//!
//! On the Arm boards an instruction lasts several ticks of a 32-bit timer, so one run gives an exact
//! count, up to 670 million.

use core::arch::asm;

/// The ticks in 1000 instructions: 256 ns each at 25 MHz or at 16 MHz, or else one for one.
const TICKS_PER_THOUSAND: u64 = cfg_select! {
    board = "mps2" => 6400,
    board = "microbit" => 4096,
    board = "virt" => 1000,
};

#[cfg(target_arch = "arm")]
fn write_register(address: usize, value: u32) {
    // SAFETY: this file passes only the registers of a timer that nothing else uses.
    unsafe { (address as *mut u32).write_volatile(value) }
}

#[cfg(target_arch = "arm")]
fn read_register(address: usize) -> u32 {
    // SAFETY: as in `write_register`.
    unsafe { (address as *const u32).read_volatile() }
}

/// Starts the clock, if it does not run yet.
pub(crate) fn start_clock() {
    cfg_select! {
        board = "mps2" => {
            write_register(0x4000_0008, u32::MAX); // RELOAD
            write_register(0x4000_0000, 1); // CTRL: enable
        }
        board = "microbit" => {
            write_register(0x4000_8508, 3); // BITMODE: 32 bits
            write_register(0x4000_8510, 0); // PRESCALER
            write_register(0x4000_8000, 1); // TASKS_START
        }
        board = "virt" => {}
    }
}

/// The clock, which counts up and wraps.
#[inline(always)]
pub(crate) fn ticks() -> u32 {
    cfg_select! {
        board = "mps2" => !read_register(0x4000_0004), // VALUE
        board = "microbit" => {
            write_register(0x4000_8040, 1); // TASKS_CAPTURE
            read_register(0x4000_8540) // CC
        }
        board = "virt" => {
            let retired: u32;
            // SAFETY: this reads a counter, which machine mode may do.
            unsafe { asm!("csrr {}, minstret", out(reg) retired) };
            retired
        }
    }
}

/// The instructions in that many ticks.
pub(crate) fn instructions(ticks: u32) -> u32 {
    ((u64::from(ticks) * 1000 + TICKS_PER_THOUSAND / 2) / TICKS_PER_THOUSAND) as u32
}

#[inline(always)]
pub(crate) fn stack_pointer() -> usize {
    let pointer: usize;
    // SAFETY: this copies a register.
    unsafe {
        cfg_select! {
            target_arch = "arm" => asm!("mov {}, sp", out(reg) pointer, options(nomem, nostack)),
            target_arch = "riscv32" => asm!("mv {}, sp", out(reg) pointer, options(nomem, nostack)),
        }
    }
    pointer
}

/// Ends the run, which would otherwise hang. A stack that overflows leaves no room even for this.
#[cfg(target_arch = "arm")]
#[cortex_m_rt::exception(trampoline = false)]
unsafe fn HardFault() -> ! {
    semihosting::process::exit(102)
}

/// Ends the run, which would otherwise hang.
#[cfg(target_arch = "riscv32")]
#[unsafe(export_name = "ExceptionHandler")]
extern "C" fn fault() -> ! {
    semihosting::process::exit(102)
}
