//! Runs a program of constant-time cases for a Cortex-M, a 32-bit RISC-V or AArch64.
//!
//!     frobenius-ct-emulator LIBUNICORN PROGRAM [FILTER [LIMIT]]
//!
//! The limit ends each trace after so many thousand events. Two CPUs share the memory: one with no
//! hooks runs the program, and the other the calls that it asks to have traced.

mod cores;
#[path = "../../src/protocol.rs"]
mod protocol;
mod tracer;
mod unicorn;

use std::alloc::{Layout, alloc_zeroed};
use std::error::Error;
use std::process::ExitCode;

use object::{Object, ObjectSection, ObjectSegment, ObjectSymbol};

use self::cores::Core;
use self::protocol::*;
use self::tracer::{Outcome, Tracer};
use self::unicorn::Engine;

/// The tops of the two stacks.
const STACKS: [u64; 2] = [HEAP_START as u64, HEAP_START as u64 - (2 << 20)];

/// A trace of this many events takes 800 MB.
const DEFAULT_LIMIT: usize = 100_000_000;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let (Some(library), Some(program)) = (arguments.next(), arguments.next()) else {
        return Err("expected LIBUNICORN PROGRAM [FILTER [LIMIT]]".into());
    };
    let filter = arguments.next().unwrap_or_default();
    let limit =
        arguments.next().map_or(Ok(DEFAULT_LIMIT), |n| n.parse().map(|n: usize| 1000 * n))?;
    // SAFETY: loading Unicorn runs nothing that has a precondition.
    let library = Box::leak(Box::new(unsafe { libloading::Library::new(library) }?));
    let program = std::fs::read(program)?;
    let program = object::File::parse(&*program)?;
    let core = Box::leak(Box::new(Core::of(program.architecture()).ok_or("an unknown core")?));

    // SAFETY: the size is not zero.
    let memory = unsafe { alloc_zeroed(Layout::from_size_align(MEMORY_END, 1 << 16)?) };
    assert!(!memory.is_null(), "out of memory");
    let memory = std::ptr::slice_from_raw_parts_mut(memory, MEMORY_END);
    // SAFETY: the memory is never freed, and each part is used alone, while no engine runs.
    let part = |at: u64, len: usize| unsafe { &mut (&mut *memory)[at as usize..][..len] };
    for segment in program.segments() {
        part(segment.address(), segment.data()?.len()).copy_from_slice(segment.data()?);
    }
    let text = program.section_by_name(".text").ok_or("the program has no code")?;
    let [engine, traced] = [(); 2].map(|()| Engine::new(library, core, memory));
    let tracer = Tracer::new(traced, core, limit, (text.address(), text.data()?));

    let request = program.symbol_by_name("emulator_request").ok_or("it makes no requests")?;
    let (mut pc, mut finding) = (program.entry(), String::new());
    engine.set(core.sp, STACKS[0]);
    loop {
        let crash = |code| format!("error {code} {}", place(&program, engine.get(core.pc)));
        engine.run(pc, request.address() & !core.thumb).map_err(crash)?;
        let [request, first, second] = [0, 1, 2].map(|i| engine.get(core.argument + i));
        let answer = match request as usize {
            SAY => {
                println!("{}", String::from_utf8_lossy(part(first, second as usize)));
                0
            }
            request @ (READ_FILTER | READ_FINDING) => {
                let text = if request == READ_FILTER { &filter } else { &finding };
                let len = text.len().min(second as usize);
                part(first, len).copy_from_slice(&text.as_bytes()[..len]);
                len
            }
            request @ (RECORD | COMPARE) => {
                match tracer.call(first, second, STACKS[1], request == RECORD) {
                    Outcome::Same => SAME,
                    Outcome::CutShort => CUT_SHORT,
                    Outcome::Different(what, block) => {
                        finding = format!("{what} {}", place(&program, block));
                        DIFFERENT
                    }
                    Outcome::Crashed(code, block) => {
                        finding = format!("Unicorn's error {code} {}", place(&program, block));
                        !0
                    }
                }
            }
            EXIT if first == 1 => return Ok(ExitCode::SUCCESS),
            _ => return Ok(ExitCode::FAILURE),
        };
        engine.set(core.argument, answer as u64);
        pc = engine.get(core.link);
    }
}

fn place(program: &object::File<'_>, address: u64) -> String {
    let mut symbols = program.symbols();
    let function =
        symbols.find(|symbol| address.wrapping_sub(symbol.address() & !1) < symbol.size());
    let name = function.and_then(|symbol| symbol.name().ok()).unwrap_or("no function");
    format!("in the block at {address:#x} in {:#}", rustc_demangle::demangle(name))
}
