//! Tracing by dynamic binary translation, within the child.
//!
//! A block runs as a copy of its own bytes, with moves between the instructions that write the
//! probes to the log. The CPU runs every instruction itself, so none needs to be understood, but
//! for jumps and operands that are relative to `rip`. The stack keeps the true return addresses.

use std::arch::naked_asm;
use std::mem::offset_of;

use iced_x86::{
    Code, Encoder, FlowControl, IcedError, Instruction, MemoryOperand, Mnemonic, OpKind, Register,
};

use super::log::Log;
use super::probes::{Block, Inspector, Probe, Step, bit};
use super::shared::Shared;
use super::{SPAWNED, exit};
use crate::Subject;

const CODE_BYTES: usize = 8 << 20;
/// More than the copy of any block takes.
const MAX_COPY_BYTES: usize = 32 << 10;
const STACK_BYTES: usize = 256 << 10;
/// A search of the table starts at the low 16 bits of an address, and goes up to a free place.
const MAX_BLOCKS: usize = 1 << 17;

/// A child maps this over one static, so that the copies reach all of it relative to `rip`.
#[repr(C, align(4096))]
struct Machine {
    code: [u8; CODE_BYTES],
    /// The vector registers, while Rust code runs.
    xsave: [u8; 4096],
    stack: [u8; STACK_BYTES],
    /// The address of the next block, and that of its copy.
    target: u64,
    copy: u64,
    /// Where the next block's words go in the log, and where the chunk is full.
    cursor: *mut u64,
    full: *mut u64,
    rsp: u64,
    /// The values of borrowed registers.
    spills: [u64; 3],
    /// The number of the set of secrets.
    set: u64,
    code_len: usize,
    blocks: usize,
    log: *mut Log,
    inspector: *mut Inspector,
    encoder: *mut Encoder,
    /// Blocks and their copies.
    table: [[u64; 2]; (1 << 16) + MAX_BLOCKS],
}

// SAFETY: it is all integers and pointers.
static mut MACHINE: Machine = unsafe { std::mem::zeroed() };

impl Machine {
    fn forget_copies(&mut self) {
        (self.code_len, self.blocks) = (0, 0);
        self.table.fill([0; 2]);
    }
}

/// The copies, which each child leaves to the next.
pub(super) struct Translator {
    machine: Shared<Machine>,
    /// It has made its tables and its buffer, and so allocates no more.
    encoder: Encoder,
}

impl Translator {
    pub(super) fn new() -> Self {
        let encoder = Encoder::try_with_capacity(64, 64).expect("that is a mode");
        // SAFETY: it is all integers and pointers.
        Self { machine: unsafe { Shared::zeroed() }, encoder }
    }

    pub(super) fn forget_copies(&mut self) {
        self.machine.forget_copies();
    }

    /// # Safety
    /// The process has one thread and does not use `self` again. The arguments last until it exits.
    pub(super) unsafe fn prepare(&mut self, log: &mut Log, inspector: &mut Inspector) {
        assert!(is_x86_feature_detected!("xsave"), "this CPU is too old: use `steps`");
        let machine = &mut *self.machine;
        (machine.set, machine.cursor) = (log.set, log.words.as_mut_ptr());
        machine.full = machine.cursor.wrapping_add(Log::CHUNK);
        (machine.log, machine.inspector, machine.encoder) = (log, inspector, &raw mut self.encoder);
        let (from, to) = (std::ptr::from_mut(machine).cast(), (&raw mut MACHINE).cast());
        let access = libc::PROT_READ | libc::PROT_WRITE | libc::PROT_EXEC;
        let (size, how) = (size_of::<Machine>(), libc::MREMAP_MAYMOVE | libc::MREMAP_FIXED);
        // SAFETY: both places are whole pages of this type, and nothing refers to the static.
        let is_ready = unsafe {
            libc::mremap(from, size, size, how, to) == to
                && libc::mprotect(to, CODE_BYTES, access) == 0
        };
        assert!(is_ready, "this system forbids writable code: use `steps`");
    }
}

/// Calls `entry`, which returns to [`end`]: in translation, or else after a breakpoint.
///
/// # Safety
/// This follows [`Translator::prepare`], or else the parent is tracing.
#[unsafe(naked)]
pub(super) unsafe extern "C" fn launch(
    subject: &mut &mut dyn Subject,
    entry: extern "C" fn(&mut &mut dyn Subject),
    is_translated: bool,
) -> ! {
    naked_asm!(
        "lea rax, [rip + {end}]",
        "push rax",
        "push rax",
        "mov [rip + {machine} + {target}], rsi",
        "test dl, dl",
        "jnz {dispatch}",
        "int3",
        "jmp rsi",
        end = sym end,
        dispatch = sym dispatch,
        machine = sym MACHINE,
        target = const offset_of!(Machine, target),
    )
}

/// A trace ends at this address.
#[unsafe(naked)]
pub(super) extern "C" fn end() -> ! {
    naked_asm!("ud2")
}

/// Goes to the copy of the target, with every register and flag as it was.
#[unsafe(naked)]
unsafe extern "C" fn dispatch() -> ! {
    naked_asm!(
        "mov [rip + {machine} + {rsp}], rsp",
        "lea rsp, [rip + {machine} + {stack_top}]",
        "pushfq; push rax; push rcx",
        "mov rax, [rip + {machine} + {cursor}]",
        "cmp rax, [rip + {machine} + {full}]",
        "jae 4f",
        "movzx eax, word ptr [rip + {machine} + {target}]",
        "shl eax, 4",
        "lea rcx, [rip + {machine} + {table} - 16]",
        "add rcx, rax",
        "2: add rcx, 16",
        "mov rax, [rcx]",
        "test rax, rax",
        "jz 4f",
        "cmp rax, [rip + {machine} + {target}]",
        "jne 2b",
        "mov rax, [rcx + 8]",
        "3: mov [rip + {machine} + {copy}], rax",
        "pop rcx; pop rax; popfq",
        "mov rsp, [rip + {machine} + {rsp}]",
        "jmp [rip + {machine} + {copy}]",
        // Ten words in all keep the stack aligned. The mask is for x87, SSE, AVX and AVX-512.
        "4: push rdx; push rsi; push rdi; push r8; push r9; push r10; push r11",
        "cld; mov eax, 0xe7; xor edx, edx",
        "xsave64 [rip + {machine} + {xsave}]",
        "call {resolve}",
        "mov rcx, rax; mov eax, 0xe7; xor edx, edx",
        "xrstor64 [rip + {machine} + {xsave}]",
        "mov rax, rcx",
        "pop r11; pop r10; pop r9; pop r8; pop rdi; pop rsi; pop rdx",
        "jmp 3b",
        resolve = sym resolve,
        machine = sym MACHINE,
        rsp = const offset_of!(Machine, rsp),
        stack_top = const offset_of!(Machine, stack) + STACK_BYTES,
        xsave = const offset_of!(Machine, xsave),
        cursor = const offset_of!(Machine, cursor),
        full = const offset_of!(Machine, full),
        target = const offset_of!(Machine, target),
        copy = const offset_of!(Machine, copy),
        table = const offset_of!(Machine, table),
    )
}

/// Ends a chunk that is full, and finds or makes the copy of the target.
unsafe extern "C" fn resolve() -> u64 {
    // SAFETY: the one thread is in `dispatch`, so nothing else uses what `prepare` stored.
    let (machine, log, inspector, encoder) = unsafe {
        let machine = &mut *std::ptr::addr_of_mut!(MACHINE);
        let (log, inspector, encoder) = (machine.log, machine.inspector, machine.encoder);
        (machine, &mut *log, &mut *inspector, &mut *encoder)
    };
    let (target, start) = (machine.target, log.words.as_mut_ptr());
    let is_last = target == end as *const () as u64;
    if is_last || machine.cursor >= machine.full {
        if !log.end_chunk((machine.cursor.addr() - start.addr()) / 8, is_last) {
            exit(0);
        }
        machine.cursor = start;
    }
    if target == libc::pthread_create as *const () as u64 {
        exit(SPAWNED);
    }
    if machine.code_len + MAX_COPY_BYTES > CODE_BYTES || machine.blocks + 1 == MAX_BLOCKS {
        machine.forget_copies();
    }
    let mut places = machine.table[target as u16 as usize..].iter_mut();
    let place = places.find(|[block, _]| [0, target].contains(block)).expect("there is room");
    if place[0] == 0 {
        let mut copy =
            Copier { room: &mut machine.code[machine.code_len..], len: 0, words: 0, encoder };
        copy.block(target, log, inspector).expect("the instructions can be encoded");
        *place = [target, copy.room.as_ptr() as u64];
        (machine.code_len, machine.blocks) = (machine.code_len + copy.len, machine.blocks + 1);
    }
    place[1]
}

/// A field of [`MACHINE`].
macro_rules! field {
    ($field:ident $(+ $bytes:expr)?) => {{
        let address = &raw const MACHINE as usize + offset_of!(Machine, $field) $(+ $bytes)?;
        MemoryOperand::with_base_displ(Register::RIP, address as i64)
    }};
}

type Outcome = Result<(), IcedError>;

/// Writes the copy of one block. What it adds leaves the flags alone.
struct Copier<'a> {
    room: &'a mut [u8],
    len: usize,
    /// How many words of the log the block has so far.
    words: usize,
    encoder: &'a mut Encoder,
}

impl Copier<'_> {
    fn block(&mut self, address: u64, log: &mut Log, inspector: &mut Inspector) -> Outcome {
        let mut block = Block::at(address);
        self.with_cursor(0, |copier, cursor| {
            copier.store_constant(MemoryOperand::with_base(cursor), address)
        })?;
        self.words = 1;
        let mut after = address;
        while let Some(step) = block.next(inspector) {
            for &feature in step.instruction.cpuid_features() {
                log.features[feature as usize] = true;
            }
            if step.probes().next().is_some() {
                self.with_cursor(step.uses | operand_bits(&step), |copier, cursor| {
                    step.probes().try_for_each(|probe| copier.record(cursor, probe, &step))
                })?;
            }
            if step.instruction.flow_control() != FlowControl::Next {
                self.advance_cursor()?;
                return self.transfer(&step);
            }
            self.relocate(step.instruction, step.uses, true)?;
            after = step.instruction.next_ip();
        }
        self.advance_cursor()?;
        self.go_to(after)
    }

    fn record(&mut self, cursor: Register, probe: Probe, step: &Step) -> Outcome {
        let place = MemoryOperand::with_base_displ(cursor, 8 * self.words as i64);
        match probe.register() {
            Some(mask) if let Probe::Opmask(_, lanes) = probe => {
                self.store_constant(place, u64::MAX >> (64 - lanes))?;
                self.borrow(1, bit(cursor), |copier, bits| {
                    copier.emit(Instruction::with2(Code::VEX_Kmovq_r64_kr, bits, mask)?)?;
                    copier.emit(Instruction::with3(
                        Code::VEX_Pext_r64_r64_rm64,
                        bits,
                        bits,
                        place,
                    )?)?;
                    copier.emit(store(place, bits)?)
                })?;
            }
            Some(register) => self.emit(store(place, register)?)?,
            None if probe == Probe::Forbidden => self.borrow(1, bit(cursor), |copier, set| {
                copier.emit(Instruction::with2(Code::Mov_r64_rm64, set, field!(set))?)?;
                copier.emit(store(place, set)?)
            })?,
            None => self.load_operand(step, bit(cursor), |copier, value| {
                copier.emit(store(place, value)?)
            })?,
        }
        self.words += probe.words();
        Ok(())
    }

    fn advance_cursor(&mut self) -> Outcome {
        self.with_cursor(0, |copier, cursor| {
            let past = MemoryOperand::with_base_displ(cursor, 8 * copier.words as i64);
            copier.emit(Instruction::with2(Code::Lea_r64_m, cursor, past)?)?;
            copier.emit(store(field!(cursor), cursor)?)
        })
    }

    /// Does the work of the instruction that ends a block.
    fn transfer(&mut self, step: &Step) -> Outcome {
        let (instruction, after) = (step.instruction, step.instruction.next_ip());
        let is_direct = instruction.op0_kind() == OpKind::NearBranch64;
        match instruction.mnemonic() {
            Mnemonic::Ret if instruction.op_count() == 0 => {
                self.emit(Instruction::with1(Code::Pop_rm64, field!(target))?)?;
            }
            mnemonic @ (Mnemonic::Call | Mnemonic::Jmp) => {
                if is_direct {
                    self.store_constant(field!(target), instruction.near_branch64())?;
                } else if instruction.op0_kind() == OpKind::Register {
                    self.emit(store(field!(target), instruction.op0_register())?)?;
                } else {
                    self.load_operand(step, 0, |copier, to| {
                        copier.emit(store(field!(target), to)?)
                    })?;
                }
                if mnemonic == Mnemonic::Call {
                    self.emit(Instruction::with1(Code::Push_r64, Register::RAX)?)?;
                    self.store_constant(MemoryOperand::with_base(Register::RSP), after)?;
                }
            }
            // A conditional jump, which here skips only the change of the target.
            _ if is_direct => {
                self.store_constant(field!(target), instruction.near_branch64())?;
                let (mut jump, start) = (instruction, self.len);
                jump.as_short_branch();
                jump.set_near_branch64(self.here());
                self.emit(jump)?;
                self.store_constant(field!(target), after)?;
                jump.set_near_branch64(self.here());
                let end = std::mem::replace(&mut self.len, start);
                self.emit(jump)?;
                self.len = end;
            }
            // A system call, or a trap.
            _ => {
                self.relocate(instruction, step.uses, true)?;
                return self.go_to(after);
            }
        }
        self.dispatch()
    }

    fn go_to(&mut self, address: u64) -> Outcome {
        self.store_constant(field!(target), address)?;
        self.dispatch()
    }

    fn dispatch(&mut self) -> Outcome {
        self.emit(Instruction::with_branch(Code::Jmp_rel32_64, dispatch as *const () as u64)?)
    }

    /// Passes the value of the instruction's operand in memory to `body`, in a register.
    fn load_operand(
        &mut self,
        step: &Step,
        taken: u16,
        body: impl FnOnce(&mut Self, Register) -> Outcome,
    ) -> Outcome {
        let taken = taken | step.uses;
        self.borrow(1, taken, |copier, value| {
            let low_half = value - Register::RAX as u32 + Register::EAX as u32;
            let (code, register) = match step.instruction.memory_size().size() {
                1 => (Code::Movzx_r32_rm8, low_half),
                2 => (Code::Movzx_r32_rm16, low_half),
                4 => (Code::Mov_r32_rm32, low_half),
                _ => (Code::Mov_r64_rm64, value),
            };
            let mut load = step.instruction;
            load.set_code(code);
            load.set_op0_kind(OpKind::Register);
            load.set_op0_register(register);
            load.set_op1_kind(OpKind::Memory);
            load.set_has_repne_prefix(false);
            copier.relocate(load, taken | bit(value), false)?;
            body(copier, value)
        })
    }

    /// Writes an instruction so that it reaches the same memory from here. One that `is_original`
    /// keeps its bytes if it can.
    fn relocate(&mut self, mut instruction: Instruction, taken: u16, is_original: bool) -> Outcome {
        if instruction.is_ip_rel_memory_operand() {
            // A library may lie too far away for a displacement.
            return self.borrow(2, taken, |copier, base| {
                let address = instruction.ip_rel_memory_address();
                copier.emit(Instruction::with2(Code::Mov_r64_imm64, base, address)?)?;
                instruction.set_memory_base(base);
                instruction.set_memory_displacement64(0);
                instruction.set_memory_displ_size(0);
                copier.emit(instruction)
            });
        } else if !is_original {
            return self.emit(instruction);
        }
        // SAFETY: these are the bytes that it was decoded from.
        self.write(unsafe {
            std::slice::from_raw_parts(instruction.ip() as *const u8, instruction.len())
        });
        Ok(())
    }

    fn with_cursor(
        &mut self,
        taken: u16,
        body: impl FnOnce(&mut Self, Register) -> Outcome,
    ) -> Outcome {
        self.borrow(0, taken, |copier, cursor| {
            copier.emit(Instruction::with2(Code::Mov_r64_rm64, cursor, field!(cursor))?)?;
            body(copier, cursor)
        })
    }

    /// Lends `body` a register that is not `taken`. Those that go with `ah` come first.
    fn borrow(
        &mut self,
        spill: usize,
        taken: u16,
        body: impl FnOnce(&mut Self, Register) -> Outcome,
    ) -> Outcome {
        use Register::*;
        let mut free = [RSI, RDI, RBX, RCX, R8, R9, R10, R11].into_iter();
        let register = free.find(|&register| taken & bit(register) == 0).expect("one is free");
        let spill = field!(spills + 8 * spill);
        self.emit(store(spill, register)?)?;
        body(self, register)?;
        self.emit(Instruction::with2(Code::Mov_r64_rm64, register, spill)?)
    }

    fn store_constant(&mut self, mut place: MemoryOperand, value: u64) -> Outcome {
        place.displ_size = place.displ_size.max(1);
        for half in [value as u32, (value >> 32) as u32] {
            self.emit(Instruction::with2(Code::Mov_rm32_imm32, place, half)?)?;
            place.displacement += 4;
        }
        Ok(())
    }

    fn emit(&mut self, instruction: Instruction) -> Outcome {
        self.encoder.encode(&instruction, self.here())?;
        let mut bytes = self.encoder.take_buffer();
        self.write(&bytes);
        bytes.clear();
        self.encoder.set_buffer(bytes);
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) {
        self.room[self.len..][..bytes.len()].copy_from_slice(bytes);
        self.len += bytes.len();
    }

    fn here(&self) -> u64 {
        (self.room.as_ptr().addr() + self.len) as u64
    }
}

/// The general registers that are probed, which the decoder may not count as used.
fn operand_bits(step: &Step) -> u16 {
    step.probes().filter_map(Probe::register).fold(0, |bits, register| bits | bit(register))
}

/// The move of a whole register, general or SIMD, to memory.
pub(super) fn store(place: MemoryOperand, register: Register) -> Result<Instruction, IcedError> {
    let code = match (register.size(), register.number() < 16) {
        _ if register.is_mm() => Code::Movq_mmm64_mm,
        (1, _) => Code::Mov_rm8_r8,
        (2, _) => Code::Mov_rm16_r16,
        (4, _) => Code::Mov_rm32_r32,
        (8, _) => Code::Mov_rm64_r64,
        (16, true) => Code::Movdqu_xmmm128_xmm,
        (32, true) => Code::VEX_Vmovdqu_ymmm256_ymm,
        (16, false) => Code::EVEX_Vmovdqu64_xmmm128_k1z_xmm,
        (32, false) => Code::EVEX_Vmovdqu64_ymmm256_k1z_ymm,
        _ => Code::EVEX_Vmovdqu64_zmmm512_k1z_zmm,
    };
    Instruction::with2(code, place, register)
}
