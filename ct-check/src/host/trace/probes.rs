//! What a trace holds: the address of each *block* of straight-line code, and then the *probes* of
//! its instructions, each read just before the instruction runs.

use iced_x86::{
    Decoder, DecoderOptions, FlowControl, Instruction, InstructionInfo, InstructionInfoFactory,
    Mnemonic, OpAccess, OpKind, Register,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Probe {
    /// A base, an index, a vector of indices, or the count of a string instruction.
    Address(Register),
    /// What tells which lanes touch memory. A mask between registers may be secret.
    Mask(Register),
    /// Likewise, the low bits of an opmask. The compiler leaves anything in the others.
    Opmask(Register, usize),
    /// A dividend or a divisor.
    Operand(Register),
    /// A divisor in memory.
    MemoryOperand,
    /// A floating-point division or root, or a search of a string, which must not run at all. It
    /// reads as the number of the set of secrets.
    Forbidden,
}

impl Probe {
    pub(super) fn register(self) -> Option<Register> {
        match self {
            Self::Address(register) | Self::Mask(register) | Self::Operand(register) => {
                Some(register)
            }
            Self::Opmask(register, _) => Some(register),
            Self::MemoryOperand | Self::Forbidden => None,
        }
    }

    pub(super) fn words(self) -> usize {
        self.register().map_or(1, |register| register.size().div_ceil(8))
    }
}

/// An instruction, and what to record of it.
pub(super) struct Step {
    pub(super) instruction: Instruction,
    probes: [Option<Probe>; 6],
    /// The general registers that it reads or writes, as bits.
    pub(super) uses: u16,
    writes: u16,
}

impl Step {
    pub(super) fn probes(&self) -> impl Iterator<Item = Probe> {
        self.probes.into_iter().flatten()
    }

    fn add(&mut self, probe: Probe) {
        let register = probe.register();
        if register.is_none_or(|register| register != Register::None && !register.is_ip()) {
            let place = self.probes.iter_mut().find(|old| old.is_none_or(|old| old == probe));
            *place.expect("no instruction has more probes") = Some(probe);
        }
    }
}

/// The bit of a general register, or else zero.
pub(super) fn bit(register: Register) -> u16 {
    if register.is_gpr() { 1 << register.full_register().number() } else { 0 }
}

/// Finds the probes of instructions. Once made, it never allocates, since the code that is being
/// traced may be in the middle of `malloc`.
pub(super) struct Inspector(InstructionInfoFactory);

impl Inspector {
    pub(super) fn new() -> Self {
        let mut inspector = Self(InstructionInfoFactory::new());
        // The decoder builds its tables at its first use, and `vzeroupper` makes the longest list.
        inspector.inspect(Decoder::new(64, &[0xc5, 0xf8, 0x77], DecoderOptions::NONE).decode());
        inspector
    }

    pub(super) fn inspect(&mut self, instruction: Instruction) -> Step {
        let info = self.0.info(&instruction);
        let mut step = Step { instruction, probes: [None; 6], uses: 0, writes: 0 };
        for used in info.used_registers() {
            step.uses |= bit(used.register());
            if !matches!(used.access(), OpAccess::Read | OpAccess::CondRead) {
                step.writes |= bit(used.register());
            }
        }
        add_accesses(&mut step, info);
        add_divisions(&mut step, info);
        step
    }
}

fn add_accesses(step: &mut Step, info: &InstructionInfo) {
    use Mnemonic::*;
    let instruction = step.instruction;
    for memory in info.used_memory() {
        step.add(Probe::Address(memory.base()));
        step.add(Probe::Address(memory.index()));
    }
    if instruction.is_string_instruction() && step.uses & bit(Register::RCX) != 0 {
        step.add(Probe::Address(Register::RCX));
    }
    let mnemonic = instruction.mnemonic();
    if matches!(mnemonic, Maskmovq | Maskmovdqu | Vmaskmovdqu) {
        step.add(Probe::Mask(instruction.op2_register()));
    }
    if !instruction.op_kinds().any(|kind| kind == OpKind::Memory) || matches!(mnemonic, Lea | Nop) {
        return;
    }
    // The decoder does not count a prefetch as an access.
    step.add(Probe::Address(instruction.memory_base()));
    step.add(Probe::Address(instruction.memory_index()));
    step.add(Probe::Opmask(instruction.op_mask(), lanes(&instruction)));
    match mnemonic {
        Vmaskmovps | Vmaskmovpd | Vpmaskmovd | Vpmaskmovq => {
            step.add(Probe::Mask(instruction.op1_register()));
        }
        // The offset of the bit may reach past the operand.
        Bt | Btc | Btr | Bts => step.add(Probe::Address(instruction.op1_register())),
        _ if instruction.is_vsib() => step.add(Probe::Mask(instruction.op2_register())),
        _ => {}
    }
}

/// How many bits of its opmask an instruction's access to memory may depend on.
fn lanes(instruction: &Instruction) -> usize {
    use Mnemonic::*;
    let is_broadcast = instruction.is_broadcast()
        || matches!(
            instruction.mnemonic(),
            Vpbroadcastb | Vpbroadcastw | Vpbroadcastd | Vpbroadcastq
        )
        || matches!(
            instruction.mnemonic(),
            Vbroadcastss | Vbroadcastsd | Vbroadcastf32x2 | Vbroadcasti32x2
        )
        || matches!(
            instruction.mnemonic(),
            Vbroadcastf32x4 | Vbroadcasti32x4 | Vbroadcastf32x8 | Vbroadcasti32x8
        )
        || matches!(
            instruction.mnemonic(),
            Vbroadcastf64x2 | Vbroadcasti64x2 | Vbroadcastf64x4 | Vbroadcasti64x4
        );
    let memory = instruction.memory_size();
    if !is_broadcast && !instruction.is_vsib() {
        return memory.element_count().clamp(1, 64);
    }
    let registers = (0..instruction.op_count()).map(|i| instruction.op_register(i));
    let widest = registers.filter(|r| r.is_vector_register()).map(Register::size).max();
    let lanes = widest.unwrap_or(64) / memory.element_size();
    let indices = instruction
        .vsib()
        .map(|is_64| instruction.memory_index().size() / if is_64 { 8 } else { 4 });
    indices.map_or(lanes, |indices| indices.min(lanes))
}

fn add_divisions(step: &mut Step, info: &InstructionInfo) {
    use Mnemonic::*;
    match step.instruction.mnemonic() {
        Div | Idiv => {
            let inputs = info.used_registers().iter().filter(|used| {
                used.register().is_gpr()
                    && matches!(used.access(), OpAccess::Read | OpAccess::ReadWrite)
            });
            inputs.for_each(|used| step.add(Probe::Operand(used.register())));
            if step.instruction.op0_kind() == OpKind::Memory {
                step.add(Probe::MemoryOperand);
            }
        }
        Divss | Divsd | Divps | Divpd | Vdivss | Vdivsd | Vdivsh | Vdivps | Vdivpd | Vdivph
        | Sqrtss | Sqrtsd | Sqrtps | Sqrtpd | Vsqrtss | Vsqrtsd | Vsqrtsh | Vsqrtps | Vsqrtpd
        | Vsqrtph | Fdiv | Fdivp | Fdivr | Fdivrp | Fidiv | Fidivr | Fprem | Fprem1 | Fsqrt
        | Cmpsb | Cmpsw | Cmpsq | Scasb | Scasw | Scasd | Scasq => step.add(Probe::Forbidden),
        // A comparison of doubles has this name too.
        Cmpsd if step.instruction.is_string_instruction() => step.add(Probe::Forbidden),
        _ => {}
    }
}

/// A walk through a block of this process's code.
pub(super) struct Block {
    next: Option<u64>,
    steps: usize,
    /// The general registers that have been recorded, and not written since.
    known: u16,
}

impl Block {
    const MAX_STEPS: usize = 64;
    /// A gather has the most: a base, and two vectors.
    pub(super) const MAX_WORDS: usize = 1 + 17 * Self::MAX_STEPS;

    /// `address` is one that this process, or a fork of it, is about to run or has run.
    pub(super) fn at(address: u64) -> Self {
        Self { next: Some(address), steps: 0, known: 0 }
    }

    pub(super) fn next(&mut self, inspector: &mut Inspector) -> Option<Step> {
        let address = self.next?;
        // SAFETY: code is readable, and the decoder stops at the end of the instruction.
        let bytes = unsafe { std::slice::from_raw_parts(address as *const u8, 15) };
        let instruction = Decoder::with_ip(64, bytes, address, DecoderOptions::NONE).decode();
        let mut step = inspector.inspect(instruction);
        for probe in &mut step.probes {
            if let Some(Probe::Address(register)) = *probe
                && register.is_gpr64()
            {
                if self.known & bit(register) != 0 {
                    *probe = None;
                }
                self.known |= bit(register);
            }
        }
        self.known &= !step.writes;
        self.steps += 1;
        let goes_on = instruction.flow_control() == FlowControl::Next;
        self.next = (goes_on && self.steps < Self::MAX_STEPS).then_some(instruction.next_ip());
        Some(step)
    }
}
