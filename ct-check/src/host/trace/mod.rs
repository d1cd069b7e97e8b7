//! Traces on the real CPU, whatever instructions it has.
//!
//! A case runs once for each set of secrets, in a fork of this process, so that all runs start with
//! the same stack and heap. [`probes`] says what a trace holds, and two methods make one: by
//! [translation], and by [single steps](steps), which check that.

mod log;
mod probes;
mod shared;
mod steps;
#[cfg(test)]
mod tests;
mod translation;

use std::ffi::c_int;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;

use iced_x86::CpuidFeature;

use self::log::Log;
use self::probes::{Block, Inspector, Probe};
use self::shared::Shared;
use self::translation::Translator;
use crate::secrets::SETS;
use crate::{Subject, Verdict};

/// The ways for a child to exit, other than with a whole log.
const PANICKED: c_int = 1;
const SPAWNED: c_int = 2;

/// After this, a child is taken to wait for a thread, which a fork lacks.
const PATIENCE_SECONDS: u32 = 600;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Method {
    Translation,
    SingleSteps,
}

pub(crate) struct Tracer {
    pub(crate) method: Method,
    /// The most chunks in a trace.
    limit: usize,
    /// That of the first set of secrets, and that of another.
    logs: [Shared<Log>; 2],
    inspector: Inspector,
    translator: Translator,
}

impl Tracer {
    pub(super) fn new(method: Method, limit: Option<usize>) -> Self {
        let limit = limit.map_or(Log::MAX_CHUNKS, |limit| limit.min(Log::MAX_CHUNKS));
        let (inspector, translator) = (Inspector::new(), Translator::new());
        Self { method, limit, logs: [Log::shared(), Log::shared()], inspector, translator }
    }

    /// Nothing here allocates until the last run is over.
    pub(super) fn judge(&mut self, subject: &mut dyn Subject) -> Verdict {
        self.compare(subject).unwrap_or_else(|reason| Verdict::Broken(reason.into()))
    }

    fn compare(&mut self, subject: &mut dyn Subject) -> Result<Verdict, &'static str> {
        const UNSTEADY: &str = "two runs on the same secrets differ";
        if self.method == Method::Translation {
            // This run makes the copies, so that the translator leaves no mark on those that count.
            self.record(subject, 0, 0, self.limit)?;
        }
        self.record(subject, 0, 0, self.limit)?;
        for (set, name) in SETS.into_iter().enumerate().skip(1) {
            let Some(chunk) = self.record(subject, set, 1, self.limit)? else { continue };
            // Only the last chunk is kept, so both run again as far as the one that differs.
            self.record(subject, 0, 0, chunk + 1)?;
            if self.record(subject, 0, 1, chunk + 1)?.is_some() {
                return Err(UNSTEADY);
            }
            self.record(subject, set, 1, chunk + 1)?;
            return Ok(Verdict::Leak(format!("{}, on {name}", self.locate().ok_or(UNSTEADY)?)));
        }
        Ok(if self.logs[0].is_whole { Verdict::Clean } else { Verdict::CutShort })
    }

    /// Runs the case in a child, which fills one of the logs, and gives the first chunk in which they
    /// then differ. It is never inlined, so all runs from one caller have their stacks in one place.
    #[inline(never)]
    fn record(
        &mut self,
        mut subject: &mut dyn Subject,
        set: usize,
        log: usize,
        limit: usize,
    ) -> Result<Option<usize>, &'static str> {
        extern "C" fn entry(subject: &mut &mut dyn Subject) {
            if catch_unwind(AssertUnwindSafe(|| subject.run())).is_err() {
                exit(PANICKED);
            }
        }
        let log = &mut *self.logs[log];
        log.start(limit, set as u64);
        // SAFETY: any other thread is the test harness, which waits and holds no lock.
        let child = unsafe { libc::fork() };
        if child == 0 {
            subject.load(set);
            let is_translated = self.method == Method::Translation;
            if is_translated {
                // SAFETY: it only sets a timer.
                unsafe { libc::alarm(PATIENCE_SECONDS) };
                // SAFETY: this process has one thread, and this frame lasts until it exits.
                unsafe { self.translator.prepare(log, &mut self.inspector) };
            } else {
                steps::submit();
            }
            // SAFETY: the method is prepared.
            unsafe { translation::launch(&mut subject, entry, is_translated) };
        }
        let status = match self.method {
            _ if child < 0 => return Err("cannot fork"),
            Method::Translation => wait(child),
            Method::SingleSteps => steps::follow(child, log, &mut self.inspector)?,
        };
        match libc::WIFEXITED(status).then_some(libc::WEXITSTATUS(status)) {
            Some(0) if log.is_closed => Ok(self.logs[0].first_difference(&self.logs[1])),
            Some(PANICKED) => Err("it panicked"),
            Some(SPAWNED) => Err("it starts a thread, which only `memcheck` follows"),
            Some(_) => Err("it exited"),
            None if libc::WTERMSIG(status) == libc::SIGALRM => Err("it hangs"),
            None => Err("it crashed"),
        }
    }

    /// What made the first word in which the last chunks differ.
    fn locate(&mut self) -> Option<String> {
        let [ours, theirs] = self.logs.each_ref().map(|log| log.chunk());
        let same = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
        (ours != theirs).then_some(())?;
        let (mut position, mut last) = (0, 0);
        while position < same {
            let mut block = Block::at(ours[position]);
            position += 1;
            while let Some(step) = block.next(&mut self.inspector) {
                last = step.instruction.ip();
                for probe in step.probes() {
                    position += probe.words();
                    if position > same {
                        let mnemonic = step.instruction.mnemonic();
                        return Some(format!("{} of {mnemonic:?} {}", probe.role(), place(last)));
                    }
                }
            }
        }
        Some(format!("a branch {}", place(last)))
    }

    pub(super) fn forget_coverage(&mut self) {
        self.translator.forget_copies();
        self.logs.iter_mut().for_each(|log| log.features.fill(false));
    }

    /// Tells which of the library's instruction sets the cases ran, and which they could not.
    pub(super) fn report_coverage(&self) {
        macro_rules! sets {
            ($($name:tt => $feature:ident),+) => {
                [$(($name, is_x86_feature_detected!($name), CpuidFeature::$feature)),+]
            };
        }
        let sets = sets!(
            "avx2" => AVX2, "adx" => ADX, "pclmulqdq" => PCLMULQDQ, "vpclmulqdq" => VPCLMULQDQ,
            "avx512f" => AVX512F, "avx512ifma" => AVX512_IFMA, "gfni" => GFNI
        );
        let ran = sets.iter().filter(|set| self.logs[0].features[set.2 as usize]);
        println!("the cases ran instructions of {:?}", Vec::from_iter(ran.map(|set| set.0)));
        let missing = Vec::from_iter(sets.iter().filter(|set| !set.1).map(|set| set.0));
        if !missing.is_empty() {
            println!("NOT CHECKED: the kernels for {missing:?}, which this CPU lacks");
        }
    }
}

impl Probe {
    fn role(self) -> &'static str {
        match self {
            Self::Address(_) => "the address",
            Self::Mask(_) | Self::Opmask(..) => "the mask",
            Self::Operand(_) | Self::MemoryOperand => "an operand",
            Self::Forbidden => "the variable time",
        }
    }
}

fn exit(status: c_int) -> ! {
    // SAFETY: a child has nothing to clean up.
    unsafe { libc::_exit(status) }
}

fn wait(child: libc::pid_t) -> c_int {
    let mut status = -1;
    // SAFETY: it writes `status` alone.
    while unsafe { libc::waitpid(child, &raw mut status, 0) } < 0
        && std::io::Error::last_os_error().kind() == std::io::ErrorKind::Interrupted
    {}
    status
}

/// An address of code, as its offset in its file, and by `addr2line` if that is installed.
fn place(address: u64) -> String {
    // SAFETY: the record is all pointers, which `dladdr` fills if it finds the address.
    let mut info: libc::Dl_info = unsafe { std::mem::zeroed() };
    // SAFETY: it only compares the address.
    if unsafe { libc::dladdr(address as *const _, &raw mut info) } == 0 {
        return format!("at {address:#x}");
    }
    // SAFETY: the loader keeps the name while the file is loaded.
    let file = unsafe { std::ffi::CStr::from_ptr(info.dli_fname) }.to_string_lossy();
    let offset = format!("{:#x}", address - info.dli_fbase as u64);
    let output = Command::new("addr2line").args(["-Cfps", "-e", &file, &offset]).output();
    let text =
        output.ok().and_then(|output| String::from_utf8(output.stdout).ok()).unwrap_or_default();
    // What it does not know is a question mark.
    let known = text.trim().split(" at ").filter(|part| !part.is_empty() && !part.contains('?'));
    let function = Vec::from_iter(known).join(" at ");
    format!("at {offset} in {}", if function.is_empty() { &*file } else { &function })
}
