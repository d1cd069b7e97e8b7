use std::hint::black_box;

use frobenius::prelude::*;
use iced_x86::Register::{self, *};
use iced_x86::{Decoder, DecoderOptions, Encoder, MemoryOperand};

use super::probes::Probe::{self, Address, Forbidden, Mask, Operand, Opmask};
use super::{Inspector, Method, Tracer, steps, translation};
use crate::{Bound, Case, Sets, Verdict};

type F = frobenius::fields::p256::Fq;

/// Has the assembler encode a line, which never runs.
macro_rules! probes {
    ($line:literal) => {{
        #[unsafe(naked)]
        extern "C" fn code() {
            std::arch::naked_asm!($line, ".zero 15", options(raw))
        }
        // SAFETY: the function has that many bytes.
        let bytes = unsafe { std::slice::from_raw_parts(code as *const u8, 15) };
        let instruction = Decoder::new(64, bytes, DecoderOptions::NONE).decode();
        assert!(!instruction.is_invalid());
        Vec::from_iter(Inspector::new().inspect(instruction).probes())
    }};
}

#[test]
fn masks_count_where_they_touch_memory() {
    assert_eq!(probes!("vmovdqu8 zmm1 {k2}{z}, [rsi]"), [Address(RSI), Opmask(K2, 64)]);
    assert_eq!(
        probes!("vmovdqu8 [rdi + r9] {k7}, zmm30"),
        [Address(RDI), Address(R9), Opmask(K7, 64)]
    );
    assert_eq!(probes!("vpaddq zmm1 {k1}, zmm1, qword ptr [rip]{1to8}"), [Opmask(K1, 8)]);
    assert_eq!(probes!("vpbroadcastq zmm6 {k1}, [rdx]"), [Address(RDX), Opmask(K1, 8)]);
    assert_eq!(probes!("vbroadcasti32x4 ymm6 {k1}, [rdx]"), [Address(RDX), Opmask(K1, 8)]);
    assert_eq!(probes!("vpmovzxbq xmm0 {k5}, [rdx]"), [Address(RDX), Opmask(K5, 2)]);
    assert_eq!(probes!("vpgatherqd xmm0 {k1}, [rax + xmm1]")[2], Opmask(K1, 2));
    assert_eq!(probes!("vpcompressd [rax] {k3}, zmm0"), [Address(RAX), Opmask(K3, 16)]);
    assert_eq!(probes!("vpmaskmovq ymm0, ymm9, [rax]"), [Address(RAX), Mask(YMM9)]);
    assert_eq!(probes!("maskmovdqu xmm1, xmm2"), [Address(RDI), Mask(XMM2)]);
    assert_eq!(probes!("vpmadd52luq zmm1, zmm2, [rbx + 64]"), [Address(RBX)]);
    assert_eq!(probes!("vgf2p8affineqb zmm1 {k1}, zmm2, zmm3, 0"), []);
    assert_eq!(probes!("vpaddq zmm1 {k1}, zmm1, zmm2"), []);
}

#[test]
fn gathers_and_scatters_show_their_indices() {
    let evex = probes!("vpgatherdq zmm1 {k4}, [r13 + 8*ymm22]");
    assert_eq!(evex, [Address(R13), Address(YMM22), Opmask(K4, 8)]);
    let scatter = probes!("vpscatterqq [rax + zmm31] {k1}, zmm2");
    assert_eq!(scatter, [Address(RAX), Address(ZMM31), Opmask(K1, 8)]);
    let vex = probes!("vpgatherdd ymm0, [rdi + 4*ymm1], ymm2");
    assert_eq!(vex, [Address(RDI), Address(YMM1), Mask(YMM2)]);
}

#[test]
fn other_instructions() {
    assert_eq!(probes!("lea rax, [rbx + rcx]"), []);
    assert_eq!(probes!("cmovb rax, [rbx]"), [Address(RBX)]);
    assert_eq!(probes!("push rax"), [Address(RSP)]);
    assert_eq!(probes!("rep movsb"), [Address(RDI), Address(RSI), Address(RCX)]);
    assert_eq!(probes!("div bh"), [Operand(BH), Operand(AX)]);
    assert!(probes!("idiv qword ptr [rip]").contains(&Probe::MemoryOperand));
    assert_eq!(probes!("vsqrtpd zmm0, zmm1"), [Forbidden]);
    assert_eq!(probes!("cmpsd xmm0, xmm1, 0"), []);
}

#[test]
fn every_register_can_be_stored_whole() {
    let is_probed = |r: &Register| r.is_gpr() || r.is_vector_register();
    for register in Register::values().filter(is_probed) {
        let store = translation::store(MemoryOperand::with_base_displ(RSI, 8), register).unwrap();
        let mut encoder = Encoder::new(64);
        encoder.encode(&store, 0).unwrap();
        let found = Decoder::new(64, &encoder.take_buffer(), DecoderOptions::NONE).decode();
        assert_eq!((found.op1_register(), found.memory_size().size()), (register, register.size()));
        assert_eq!((found.memory_displacement64(), found.op_mask()), (8, None));
    }
}

/// The offsets are those in Intel's manual.
#[test]
fn registers_are_found_in_a_saved_state() {
    let image = Vec::from_iter((0..512).map(|i| 8 * i));
    let read = |register: Register| {
        let (mut words, offsets) =
            (vec![0; register.size() / 8], [0, 0, 576, 0, 0, 1088, 1152, 1664]);
        steps::read_saved(&image, |part| offsets[part as usize], register, &mut words);
        words
    };
    assert_eq!(read(K7), [1144]);
    assert_eq!(read(ZMM15), [400, 408, 816, 824, 1632, 1640, 1648, 1656]);
    assert_eq!(read(YMM31), [2624, 2632, 2640, 2648]);
}

#[test]
fn translation_and_single_steps_give_one_trace() {
    let work: Case<'_, F> = &|s| {
        F::mul_slice(&mut s.a[..33], &s.b[..33]);
        let mut sorted = s.words[..40].to_vec();
        sorted.sort();
        black_box((
            format!("{}", s.a[0]),
            sorted[0] / (sorted[1] | 1),
            sorted[2] as u8 % black_box(7),
        ));
    };
    let (mut tracer, sets) = (Tracer::new(Method::Translation, Option::None), &mut Sets::new());
    for (log, method) in [Method::Translation, Method::SingleSteps].into_iter().enumerate() {
        tracer.method = method;
        tracer.record(&mut Bound { sets, work }, 0, log, 1000).unwrap();
    }
    assert!(tracer.logs[0].is_whole && tracer.logs[0].chunk().len() > 1);
    assert_eq!(tracer.logs[0].first_difference(&tracer.logs[1]), Option::None);
}

fn verdict(limit: Option<usize>, work: Case<'_, F>) -> String {
    match Tracer::new(Method::Translation, limit).judge(&mut Bound { sets: &mut Sets::new(), work })
    {
        Verdict::Clean => "clean".into(),
        Verdict::CutShort => "cut short".into(),
        Verdict::Leak(text) | Verdict::Broken(text) => text,
    }
}

#[test]
fn a_late_leak_is_found_or_said_to_be_past_the_limit() {
    let work: Case<'_, F> = &|s| {
        s.a.iter().for_each(|a| _ = black_box(a.ct_inverse()));
        black_box(black_box(&[0u8; 256])[s.words[0] as usize % 256]);
    };
    assert!(verdict(Option::None, work).starts_with("the address of Mov"));
    assert_eq!(verdict(Some(1), work), "cut short");
}

#[test]
fn what_cannot_be_traced_is_no_pass() {
    let verdict = |work: Case<'_, F>| verdict(Option::None, work);
    assert_eq!(verdict(&|_| std::panic::resume_unwind(Box::new(()))), "it panicked");
    assert_eq!(verdict(&|_| std::process::abort()), "it crashed");
    assert_eq!(verdict(&|_| super::exit(0)), "it exited");
    assert!(verdict(&|_| std::thread::spawn(|| ()).join().unwrap()).contains("thread"));
    let by_process: Case<'_, F> = &|_| _ = black_box(u32::MAX / std::process::id());
    assert_eq!(verdict(by_process), "two runs on the same secrets differ");
}
