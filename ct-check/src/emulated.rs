//! A core with no operating system, where `frobenius-ct-emulator` makes the traces.

use alloc::string::String;
use core::alloc::{GlobalAlloc, Layout};
use core::fmt;
use core::hint::black_box;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use crate::controls::Sight;
use crate::protocol::*;
use crate::secrets::SETS;
use crate::{Checker, Subject, Verdict};

/// The emulator stops here, reads the arguments, and returns its answer.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn emulator_request(request: usize, first: usize, second: usize) -> usize {
    black_box((request, first, second)).0
}

fn ask(request: usize, first: usize, second: usize) -> usize {
    black_box(emulator_request as extern "C" fn(_, _, _) -> _)(request, first, second)
}

fn read(request: usize) -> String {
    let mut bytes = [0; 400];
    let len = ask(request, bytes.as_mut_ptr().expose_provenance(), bytes.len());
    String::from_utf8_lossy(&bytes[..len]).into()
}

pub(crate) fn say(line: fmt::Arguments<'_>) {
    let line = alloc::fmt::format(line);
    ask(SAY, line.as_ptr().expose_provenance(), line.len());
}

fn exit(passed: bool) -> ! {
    loop {
        ask(EXIT, passed.into(), 0);
    }
}

/// Runs `suite` from the `_start` of a program for the emulator.
pub fn run(suite: impl Fn(&mut Checker)) -> ! {
    exit(Checker::passes(Tool, &read(READ_FILTER), &suite))
}

pub(crate) struct Tool;

impl Tool {
    pub(crate) fn name(&self) -> &'static str {
        "emulator"
    }

    pub(crate) fn sight(&self) -> Sight {
        Sight::Operands
    }

    pub(crate) fn judge(&mut self, mut subject: &mut dyn Subject) -> Verdict {
        extern "C" fn entry(subject: &mut &mut dyn Subject) {
            subject.run();
        }
        let mut verdict = Verdict::Clean;
        for (set, name) in SETS.into_iter().enumerate() {
            subject.load(set);
            let (request, heap) = (if set == 0 { RECORD } else { COMPARE }, HEAP.0.load(Relaxed));
            let argument = (&raw mut subject).expose_provenance();
            let answer = ask(request, entry as *const () as usize, argument);
            HEAP.0.store(heap, Relaxed);
            match answer {
                SAME => {}
                CUT_SHORT => verdict = Verdict::CutShort,
                DIFFERENT => return Verdict::Leak(format!("{}, on {name}", read(READ_FINDING))),
                _ => return Verdict::Broken(read(READ_FINDING)),
            }
        }
        verdict
    }

    pub(crate) fn forget_controls(&mut self) {}

    pub(crate) fn report_coverage(&self) {}
}

/// It frees nothing, so that setting it back gives each run the same addresses.
struct Heap(AtomicUsize);

#[global_allocator]
static HEAP: Heap = Heap(AtomicUsize::new(HEAP_START));

// SAFETY: there is one thread, and the emulator leaves this memory to the heap.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let start = (self.0.load(Relaxed) + layout.align() - 1) & !(layout.align() - 1);
        if layout.size() > MEMORY_END.saturating_sub(start) {
            return core::ptr::null_mut();
        }
        self.0.store(start + layout.size(), Relaxed);
        core::ptr::with_exposed_provenance_mut(start)
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    say(format_args!("{info}"));
    exit(false)
}
