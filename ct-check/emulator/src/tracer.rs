//! Records the blocks, the accesses and the divisions of a call, or compares them with the record.

use std::cell::{Cell, RefCell};
use std::ffi::c_int;

use crate::cores::{Core, Division};
use crate::unicorn::{self, Engine};

/// A call returns to this address, where there is no code.
const END: u64 = 0x100;

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// The address and the size of straight-line code.
    Block(u32, u32),
    /// An address, a size, and Unicorn's number for a load or a store.
    Access(u32, u8, u8),
    /// One half of an operand of a division.
    Operand(u32),
}

#[derive(Clone, Copy)]
pub enum Outcome {
    Same,
    CutShort,
    /// What differs, and in which block of code.
    Different(&'static str, u64),
    /// Unicorn's error, and the block.
    Crashed(c_int, u64),
}

pub struct Tracer {
    engine: Engine,
    core: &'static Core,
    limit: usize,
    record: RefCell<Vec<Event>>,
    is_recording: Cell<bool>,
    position: Cell<usize>,
    block: Cell<u64>,
    outcome: Cell<Option<Outcome>>,
}

impl Tracer {
    /// Takes the most events in a trace, and the code with its address.
    pub fn new(
        engine: Engine,
        core: &'static Core,
        limit: usize,
        (start, code): (u64, &[u8]),
    ) -> &'static Self {
        extern "C" fn on_block(_: *const (), address: u64, size: u32, tracer: &Tracer) {
            tracer.see(Event::Block(address as u32, size));
            if tracer.outcome.get().is_none() {
                tracer.block.set(address);
            }
        }
        extern "C" fn on_access(
            _: *const (),
            kind: c_int,
            at: u64,
            size: c_int,
            _: i64,
            to: &Tracer,
        ) {
            to.see(Event::Access(at as u32, size as u8, kind as u8));
        }
        extern "C" fn on_division(_: *const (), _: u64, _: u32, site: &(&Tracer, Division)) {
            let (tracer, Division::Integers(registers, bits)) = *site else {
                // Only a comparison may fail.
                return site.0.see(Event::Operand(site.0.is_recording.get().into()));
            };
            for value in registers.map(|register| tracer.engine.get(register) & bits) {
                tracer.see(Event::Operand(value as u32));
                tracer.see(Event::Operand((value >> 32) as u32));
            }
        }
        let (record, is_recording, position, block, outcome) = Default::default();
        let tracer = Self { engine, core, limit, record, is_recording, position, block, outcome };
        let tracer: &'static Self = Box::leak(Box::new(tracer));
        let (engine, data) = (&tracer.engine, std::ptr::from_ref(tracer).cast());
        // SAFETY: the signatures are those of the header, and the tracer is never freed.
        unsafe {
            engine.hook(unicorn::HOOK_BLOCK, on_block as _, data, [1, 0]);
            engine.hook(unicorn::HOOK_MEMORY, on_access as _, data, [1, 0]);
        }
        // A match that starts within an instruction never runs.
        for (address, bytes) in (start..).zip(code.array_windows()).step_by(2) {
            if let Some(division) = (core.division)(u32::from_le_bytes(*bytes)) {
                let site = Box::into_raw(Box::new((tracer, division))).cast();
                // SAFETY: likewise, and nor is the site.
                unsafe { engine.hook(unicorn::HOOK_CODE, on_division as _, site, [address; 2]) };
            }
        }
        tracer
    }

    pub fn call(&self, function: u64, argument: u64, stack: u64, is_recording: bool) -> Outcome {
        let (engine, core) = (&self.engine, self.core);
        if is_recording {
            self.record.borrow_mut().clear();
        }
        self.is_recording.set(is_recording);
        self.position.set(0);
        engine.reset();
        engine.set(core.argument, argument);
        engine.set(core.sp, stack);
        engine.set(core.link, END | core.thumb);
        let result = engine.run(function, END);
        self.outcome.take().unwrap_or_else(|| match result {
            Err(code) => Outcome::Crashed(code, self.block.get()),
            Ok(()) if self.position.get() == self.record.borrow().len() => Outcome::Same,
            Ok(()) => Outcome::Different("a branch", self.block.get()),
        })
    }

    fn see(&self, event: Event) {
        if self.outcome.get().is_some() {
            return;
        }
        let (position, mut record) = (self.position.get(), self.record.borrow_mut());
        let outcome = if position == self.limit {
            Outcome::CutShort
        } else if self.is_recording.get() || record.get(position) == Some(&event) {
            record.extend(self.is_recording.get().then_some(event));
            return self.position.set(position + 1);
        } else {
            let what = match (event, record.get(position)) {
                (Event::Access(..), Some(Event::Access(..))) => "an address",
                (Event::Operand(_), Some(Event::Operand(_))) => "a division",
                _ => "a branch",
            };
            Outcome::Different(what, self.block.get())
        };
        self.outcome.set(Some(outcome));
        self.engine.stop();
    }
}
