//! Tracing by single steps under `ptrace`. The code runs where it is, untouched.

use std::arch::x86_64::__cpuid_count;
use std::ffi::{c_int, c_uint, c_void};
use std::ptr::null_mut;

use iced_x86::Register;
use libc::{pid_t, user_regs_struct};

use super::log::Log;
use super::probes::{Block, Inspector, Probe, Step};
use super::{SPAWNED, exit, translation, wait};

const REFUSED: c_int = 3;

/// Lets the parent trace this process.
pub(super) fn submit() {
    // SAFETY: it touches no memory.
    if unsafe { libc::ptrace(libc::PTRACE_TRACEME, 0, 0usize, 0usize) } != 0 {
        exit(REFUSED);
    }
}

/// Steps a child from its breakpoint to the end of the log, and gives a status as `waitpid` does.
pub(super) fn follow(
    child: pid_t,
    log: &mut Log,
    inspector: &mut Inspector,
) -> Result<c_int, &'static str> {
    if !libc::WIFSTOPPED(wait(child)) {
        return Err("`ptrace` is not allowed here");
    }
    // SAFETY: the record is all integers.
    let mut child = Child { id: child, registers: unsafe { std::mem::zeroed() }, is_alive: true };
    Ok(child.trace(log, inspector).err().unwrap_or(0))
}

struct Child {
    id: pid_t,
    registers: user_regs_struct,
    is_alive: bool,
}

impl Child {
    fn trace(&mut self, log: &mut Log, inspector: &mut Inspector) -> Result<(), c_int> {
        let mut len = 0;
        self.step()?;
        loop {
            let address = self.registers.rip;
            let is_last = address == translation::end as *const () as u64;
            if (is_last || len >= Log::CHUNK) && !log.end_chunk(std::mem::take(&mut len), is_last) {
                return Ok(());
            } else if address == libc::pthread_create as *const () as u64 {
                return Err(libc::W_EXITCODE(SPAWNED, 0));
            }
            (log.words[len], len) = (address, len + 1);
            let mut block = Block::at(address);
            while let Some(step) = block.next(inspector) {
                for &feature in step.instruction.cpuid_features() {
                    log.features[feature as usize] = true;
                }
                for probe in step.probes() {
                    self.read(probe, &step, log.set, &mut log.words[len..][..probe.words()]);
                    len += probe.words();
                }
                self.step()?;
                // A string instruction stops after each round.
                while step.instruction.is_string_instruction()
                    && self.registers.rip == step.instruction.ip()
                {
                    self.step()?;
                }
            }
        }
    }

    /// An error is the status with which the child ended.
    fn step(&mut self) -> Result<(), c_int> {
        loop {
            self.request(libc::PTRACE_SINGLESTEP, 0, null_mut());
            let status = wait(self.id);
            self.is_alive = libc::WIFSTOPPED(status);
            match self.is_alive.then_some(libc::WSTOPSIG(status)) {
                Some(libc::SIGTRAP) => break,
                Some(libc::SIGSTOP | libc::SIGTSTP | libc::SIGCONT | libc::SIGWINCH) => {}
                Some(signal) => return Err(signal),
                None => return Err(status),
            }
        }
        let registers = (&raw mut self.registers).cast();
        self.request(libc::PTRACE_GETREGS, 0, registers);
        Ok(())
    }

    fn read(&self, probe: Probe, step: &Step, set: u64, words: &mut [u64]) {
        match probe.register() {
            Some(register) if register.is_gpr() => words[0] = self.general(register),
            Some(register) => {
                let mut image = [0; 512];
                let mut area = libc::iovec { iov_base: image.as_mut_ptr().cast(), iov_len: 4096 };
                const NT_X86_XSTATE: u64 = 0x202;
                self.request(libc::PTRACE_GETREGSET, NT_X86_XSTATE, (&raw mut area).cast());
                read_saved(&image, |part| __cpuid_count(0xd, part).ebx as usize, register, words);
                if let Probe::Opmask(_, lanes) = probe {
                    words[0] &= u64::MAX >> (64 - lanes);
                }
            }
            None if probe == Probe::Forbidden => words[0] = set,
            None => {
                let value = |register, _, _| Some(self.general(register));
                let address = step.instruction.virtual_address(0, 0, value).expect("it has one");
                let bytes = (0..step.instruction.memory_size().size() as u64).map(|i| address + i);
                // Aligned words never reach into a page that is not there.
                words[0] = bytes.rev().fold(0, |value, at| {
                    let word = self.request(libc::PTRACE_PEEKDATA, at & !7, null_mut()) as u64;
                    value << 8 | word >> (8 * (at % 8)) & 0xff
                });
            }
        }
    }

    /// A general register, or the base of a segment.
    fn general(&self, register: Register) -> u64 {
        let r = &self.registers;
        if register.is_segment_register() {
            return if register == Register::FS { r.fs_base } else { 0 };
        }
        let all = [
            r.rax, r.rcx, r.rdx, r.rbx, r.rsp, r.rbp, r.rsi, r.rdi, r.r8, r.r9, r.r10, r.r11,
            r.r12, r.r13, r.r14, r.r15,
        ];
        let shift = if (Register::AH..=Register::BH).contains(&register) { 8 } else { 0 };
        all[register.full_register().number()] >> shift & u64::MAX >> (64 - 8 * register.size())
    }

    fn request(&self, request: c_uint, address: u64, data: *mut c_void) -> i64 {
        // SAFETY: the requests above act on the child, or on the record that `data` points to.
        unsafe { libc::ptrace(request, self.id, address, data) }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        if self.is_alive {
            // SAFETY: the child has not been waited for, so the number is still its own.
            unsafe { libc::kill(self.id, libc::SIGKILL) };
            wait(self.id);
        }
    }
}

/// Takes a mask or a vector from what `xsave` wrote, given the offset of each part, which differs
/// between makers.
pub(super) fn read_saved(
    image: &[u64],
    offset: impl Fn(u32) -> usize,
    register: Register,
    words: &mut [u64],
) {
    let n = register.number();
    for (i, word) in words.iter_mut().enumerate() {
        let byte = match i {
            _ if register.is_mm() => 32 + 16 * n,
            _ if register.is_k() => offset(5) + 8 * n,
            _ if n >= 16 => offset(7) + 64 * (n - 16) + 8 * i,
            0..2 => 160 + 16 * n + 8 * i,
            2..4 => offset(2) + 16 * n + 8 * (i - 2),
            _ => offset(6) + 32 * n + 8 * (i - 4),
        };
        *word = image[byte / 8];
    }
}
