//! libfec's CCSDS code in the dual basis, and its codes of any parameters.

use std::ffi::{c_int, c_uint, c_void};

use frobenius::codes::ccsds;
use frobenius::prelude::*;
use frobenius::{DynGf2m, seeded_rng};

use crate::{positions, random};

#[link(name = "fec")]
unsafe extern "C" {
    fn encode_rs_ccsds(message: *const u8, parity: *mut u8, padding: c_int);
    fn decode_rs_ccsds(word: *mut u8, erasures: *mut c_int, count: c_int, padding: c_int) -> c_int;
    fn init_rs_int(m: c_int, f: c_int, b: c_int, log: c_int, r: c_int, pad: c_int) -> *mut c_void;
    fn encode_rs_int(code: *mut c_void, message: *const c_uint, parity: *mut c_uint);
    fn decode_rs_int(code: *mut c_void, word: *mut c_uint, at: *mut c_int, count: c_int) -> c_int;
    fn free_rs_int(code: *mut c_void);
}

#[test]
fn interleaved_frames() {
    for (n, depth) in [(255, 1), (255, 5), (100, 8)] {
        let (code, padding) = (ccsds::code::<32>(n).unwrap(), 255 - n as c_int);
        let mut sent = random(1, n * depth).remove(0);
        ccsds::encode_frame(&code, &mut sent, depth).unwrap();
        let mut frame = sent.clone();
        frame[7..][..16 * depth].iter_mut().for_each(|byte| *byte ^= 0x5a);
        for i in 0..depth {
            let word = |frame: &[u8]| Vec::from_iter(frame[i..].iter().step_by(depth).copied());
            let (expected, mut mended, mut parity) = (word(&sent), word(&frame), [0; 32]);
            // SAFETY: each word has n bytes.
            let errors = unsafe {
                encode_rs_ccsds(expected.as_ptr(), parity.as_mut_ptr(), padding);
                decode_rs_ccsds(mended.as_mut_ptr(), std::ptr::null_mut(), 0, padding)
            };
            assert!(parity == expected[n - 32..] && errors == 16 && mended == expected);
        }
        assert_eq!(ccsds::correct_frame(&code, &mut frame, depth, &[]), Ok(16 * depth));
        assert_eq!(frame, sent);
    }
}

#[test]
fn parameters_at_run_time() {
    let rng = &mut seeded_rng(0);
    let codes = [(0x13u16, 1, 1, 15, 6), (0x11d, 0, 1, 204, 16), (0x409, 3, 5, 544, 30)];
    for (modulus, b, log, n, r) in codes {
        let (m, field) = (modulus.ilog2(), DynGf2m::<2>::new(&[modulus.into()]).unwrap());
        let root = field.pow(&[2, 0], log as u64);
        let code = ReedSolomon::with_roots_in(field, n, n - r, root, b as u64).unwrap();
        let mut sent = Vec::from_iter((0..n).map(|_| rng.next_u32() as u16 >> (16 - m)));
        code.encode_u16(&mut sent).unwrap();
        let mut word = sent.clone();
        positions(r / 2, n, rng).into_iter().for_each(|i| word[i] ^= 5);
        let [expected, mut mended] =
            [&sent, &word].map(|word| Vec::from_iter(word.iter().map(|&a| c_uint::from(a))));
        let (mut parity, padding) = (vec![0; r], (1 << m) - 1 - n as c_int);
        // SAFETY: each word has n symbols of m bits, and the codec lives until it is freed.
        let errors = unsafe {
            let peer = init_rs_int(m as c_int, modulus.into(), b, log, r as c_int, padding);
            assert!(!peer.is_null());
            encode_rs_int(peer, expected.as_ptr(), parity.as_mut_ptr());
            let errors = decode_rs_int(peer, mended.as_mut_ptr(), std::ptr::null_mut(), 0);
            free_rs_int(peer);
            errors
        };
        assert!(parity == expected[n - r..] && errors as usize == r / 2 && mended == expected);
        assert_eq!((code.correct_u16(&mut word, &[]), word), (Ok(r / 2), sent));
    }
}
