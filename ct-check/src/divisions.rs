//! Valgrind does not report a division by a secret, or of one.
//!
//! The disassembly shows where the divisions are, but many are of lengths or of the modulus. So a
//! case runs in a child process with a breakpoint on each, and the quotients and remainders must be
//! the same for all secrets. A floating-point division or root must not run at all.

use std::collections::BTreeMap;
use std::process::Command;
use std::ptr::null_mut;

use frobenius::FiniteField;
use libc::{c_int, c_uint, c_void, pid_t};

use crate::{Case, Secrets};

/// Each stop costs several system calls, so a division is watched only this often in one run.
const MAX_VISITS: usize = 64;

struct Division {
    /// The function, and the instruction.
    place: String,
    /// Which bits of `rax` and `rdx` it writes, if it divides integers.
    results: Option<[u64; 2]>,
}

/// The divisions of this program, by their addresses in memory.
pub(crate) struct Watch(BTreeMap<u64, Division>);

impl Watch {
    pub(crate) fn new() -> Self {
        let program = std::env::current_exe().expect("the program has a path");
        let listing = Command::new("objdump").args(["-dCw", "-Mintel"]).arg(program).output();
        let listing = String::from_utf8(listing.expect("objdump is installed").stdout);
        let (listing, mut function) = (listing.expect("it is text"), "");
        let mut divisions = BTreeMap::new();
        for line in listing.lines() {
            let [address, bytes, text] = line.split('\t').collect::<Vec<_>>()[..] else {
                function = line.split_once(' ').map_or(function, |(_, name)| name);
                continue;
            };
            let name = text.split(' ').next().unwrap_or_default();
            let results = match name {
                "div" | "idiv" => Some(results(bytes)),
                _ if name.contains("div") || name.contains("sqrt") => None,
                _ => continue,
            };
            let address = u64::from_str_radix(address.trim_matches([' ', ':']), 16);
            let division = Division { place: format!("{function} {text}"), results };
            divisions.insert(load_offset() + address.expect("it is hexadecimal"), division);
        }
        Self(divisions)
    }

    pub(crate) fn leak<F: FiniteField>(&self, work: Case<'_, F>) -> Option<String> {
        let trace = |seed| {
            let mut secrets = Secrets::new(seed);
            self.trace(&mut || work(&mut secrets))
        };
        // With no secret branch, which is for valgrind to show, all inputs meet the same divisions.
        let first = Some(trace(3)).filter(|first| !first.is_empty())?;
        let float = first.iter().find(|(address, _)| self.0[address].results.is_none());
        let (address, _) = float.copied().or_else(|| {
            [0, 1, 2, 4].into_iter().map(trace).find_map(|other| {
                let common = first.iter().zip(&other).take_while(|(a, b)| a == b).count();
                first.get(common).or(other.get(common)).copied()
            })
        })?;
        Some(format!("a division in {}", self.0[&address].place))
    }

    /// The addresses and the results of the divisions that `work` does.
    fn trace(&self, work: &mut dyn FnMut()) -> Vec<(u64, [u64; 2])> {
        let (child, mut trace) = (Child::stopped_before(work), Vec::new());
        let replaced: BTreeMap<u64, u8> =
            self.0.keys().map(|&address| (address, child.replace(address, BREAKPOINT))).collect();
        while child.resume(libc::PTRACE_CONT) {
            let mut registers = child.registers();
            registers.rip -= 1;
            let address = registers.rip;
            child.request(libc::PTRACE_SETREGS, 0, (&raw mut registers).cast());
            child.replace(address, replaced[&address]);
            child.resume(libc::PTRACE_SINGLESTEP);
            if trace.iter().filter(|(seen, _)| *seen == address).count() + 1 < MAX_VISITS {
                child.replace(address, BREAKPOINT);
            }
            let (after, [rax, rdx]) =
                (child.registers(), self.0[&address].results.unwrap_or([0; 2]));
            trace.push((address, [after.rax & rax, after.rdx & rdx]));
        }
        trace
    }
}

/// [`Division::results`], from the opcode and the prefix for 16 bits.
fn results(bytes: &str) -> [u64; 2] {
    match bytes.split(' ').find(|byte| ["66", "f6", "f7"].contains(byte)) {
        Some("f6") => [0xffff, 0],
        Some("66") => [0xffff; 2],
        _ => [u64::MAX; 2],
    }
}

/// How far the addresses of this program in memory lie above those in its file.
fn load_offset() -> u64 {
    unsafe extern "C" fn first(info: *mut libc::dl_phdr_info, _: usize, out: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid record, and `out` is the `u64` below.
        unsafe { out.cast::<u64>().write((*info).dlpi_addr) };
        1
    }
    let mut offset = 0u64;
    // SAFETY: the callback only writes `offset`. The first record is that of the program.
    unsafe { libc::dl_iterate_phdr(Some(first), (&raw mut offset).cast()) };
    offset
}

const BREAKPOINT: u8 = 0xcc;

/// A copy of this process that is being traced.
struct Child(pid_t);

impl Child {
    fn stopped_before(work: &mut dyn FnMut()) -> Self {
        // SAFETY: the checker has one thread, so the copy may do anything.
        let child = Self(unsafe { libc::fork() });
        assert!(child.0 >= 0, "cannot fork");
        if child.0 == 0 {
            // SAFETY: none of these calls touches memory.
            unsafe {
                if libc::ptrace(libc::PTRACE_TRACEME, 0, 0usize, 0usize) != 0 {
                    libc::_exit(1);
                }
                libc::raise(libc::SIGTRAP);
                let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
                libc::_exit(outcome.is_err().into());
            }
        }
        assert!(child.wait(libc::PTRACE_CONT));
        child
    }

    /// Whether it stopped again, rather than ended.
    fn resume(&self, how: c_uint) -> bool {
        self.request(how, 0, null_mut());
        self.wait(how)
    }

    /// A stop that comes from job control is passed over, by resuming in this way.
    fn wait(&self, how: c_uint) -> bool {
        let mut status = -1;
        // SAFETY: it writes `status` alone.
        unsafe { libc::waitpid(self.0, &raw mut status, 0) };
        match libc::WIFSTOPPED(status).then_some(libc::WSTOPSIG(status)) {
            Some(libc::SIGTRAP) => true,
            Some(libc::SIGSTOP | libc::SIGTSTP | libc::SIGCONT | libc::SIGWINCH) => {
                self.resume(how)
            }
            None if status == 0 => false,
            _ => panic!("the case crashed, or `ptrace` is not allowed here (status {status:#x})"),
        }
    }

    /// Writes a byte of code, and gives the one that was there.
    fn replace(&self, address: u64, byte: u8) -> u8 {
        let word = self.request(libc::PTRACE_PEEKTEXT, address, null_mut());
        let patched = word & !0xff | i64::from(byte);
        self.request(libc::PTRACE_POKETEXT, address, patched as *mut c_void);
        word as u8
    }

    fn registers(&self) -> libc::user_regs_struct {
        // SAFETY: the record is all integers.
        let mut registers: libc::user_regs_struct = unsafe { std::mem::zeroed() };
        self.request(libc::PTRACE_GETREGS, 0, (&raw mut registers).cast());
        registers
    }

    fn request(&self, request: c_uint, address: u64, data: *mut c_void) -> i64 {
        // SAFETY: the requests above act on the child, or on the record that `data` points to.
        unsafe { libc::ptrace(request, self.0, address, data) }
    }
}
