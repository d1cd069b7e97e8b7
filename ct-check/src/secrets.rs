//! The secrets that a case runs on.

use alloc::vec::Vec;
use core::array;

use frobenius::prelude::*;

use crate::Case;

/// What a case may read and write. All of it is secret.
#[derive(Clone)]
pub struct Secrets<F> {
    /// 128 elements.
    pub a: Vec<F>,
    /// 128 more.
    pub b: Vec<F>,
    /// 640 more, as room for results and scratch space.
    pub room: Vec<F>,
    /// 256 words.
    pub words: Vec<u64>,
}

impl<F> Secrets<F> {
    /// The first N bytes of [`words`](Self::words), as a key or a message. N is at most 2,048.
    pub fn bytes<const N: usize>(&self) -> [u8; N] {
        const { assert!(N <= 2048, "there are 2,048 secret bytes") };
        array::from_fn(|i| self.words[i / 8].to_le_bytes()[i % 8])
    }
}

/// The sets of secrets. A trace on each must equal that on the first.
pub(crate) const SETS: [&str; 9] = [
    "random values",
    "zeros",
    "ones",
    "minus ones",
    "other random values",
    "equal operands",
    "opposite operands",
    "edge values",
    "other edge values",
];

impl<F: FiniteField> Secrets<F> {
    /// The set with this index in [`SETS`].
    fn new(set: usize) -> Self {
        const WORDS: [u64; 8] =
            [0, 1, !0, !1, 1 << 63, u64::MAX >> 1, u32::MAX as u64, (u32::MAX as u64) << 32];
        let (mut rng, edges) = (frobenius::seeded_rng(set as u64), edges::<F>());
        let small = [None, Some(0), Some(1), Some(-1)].get(set).copied().flatten();
        let mut word = |_| match small {
            Some(n) => n as u64,
            None if set >= 7 => WORDS[rng.next_u32() as usize % WORDS.len()],
            None => rng.next_u64(),
        };
        let words = (0..256).map(&mut word).collect();
        let mut element = |_| match small {
            Some(n) => F::from_i64(n),
            None if set >= 7 => edges[rng.next_u32() as usize % edges.len()],
            None => F::random(&mut rng),
        };
        let [a, b, room]: [Vec<F>; 3] =
            [128, 128, 640].map(|len| (0..len).map(&mut element).collect());
        let b = match set {
            5 => a.clone(),
            6 => a.iter().map(|&a| -a).collect(),
            _ => b,
        };
        Self { a, b, room, words }
    }
}

/// Elements whose carries ripple: `±2^32k` and `±(2^32k - 1)`, as residues and as Montgomery forms.
fn edges<F: FiniteField>() -> Vec<F> {
    let (bits, two) = (8 * size_of::<F>() / F::DEGREE, F::from_i64(2));
    let power = |exponent: usize| (0..exponent).fold(F::one(), |power, _| power + power);
    let half = two.inverse().unwrap_or(F::one());
    let mut edges = Vec::new();
    for scale in [F::one(), (0..bits).fold(F::one(), |power, _| power * half)] {
        for power in (0..=bits).step_by(32).map(power) {
            edges.extend([power, -power, power - F::one(), F::one() - power].map(|x| x * scale));
        }
    }
    edges
}

/// Every set of secrets over a field, and the one place where a case finds them.
pub(crate) struct Sets<F> {
    all: Vec<Secrets<F>>,
    loaded: Secrets<F>,
}

impl<F: FiniteField> Sets<F> {
    pub(crate) fn new() -> Self {
        let all: Vec<_> = (0..SETS.len()).map(Secrets::new).collect();
        Self { loaded: all[0].clone(), all }
    }
}

/// A case with its field erased, so that the tools are compiled once.
pub(crate) trait Subject {
    /// Puts a set of [`SETS`] in place. It allocates nothing, so every run finds the same heap.
    fn load(&mut self, set: usize);

    fn run(&mut self);

    /// The memory of the loaded secrets, which may have padding.
    #[cfg_attr(target_os = "none", expect(dead_code))]
    fn regions(&mut self) -> [*mut [u8]; 4];
}

pub(crate) struct Bound<'a, F> {
    pub(crate) sets: &'a mut Sets<F>,
    pub(crate) work: Case<'a, F>,
}

impl<F: Copy> Subject for Bound<'_, F> {
    fn load(&mut self, set: usize) {
        let (to, from) = (&mut self.sets.loaded, &self.sets.all[set]);
        to.a.clone_from(&from.a);
        to.b.clone_from(&from.b);
        to.room.clone_from(&from.room);
        to.words.clone_from(&from.words);
    }

    fn run(&mut self) {
        (self.work)(&mut self.sets.loaded);
    }

    fn regions(&mut self) -> [*mut [u8]; 4] {
        fn region<T>(values: &mut [T]) -> *mut [u8] {
            core::ptr::slice_from_raw_parts_mut(values.as_mut_ptr().cast(), size_of_val(values))
        }
        let Secrets { a, b, room, words } = &mut self.sets.loaded;
        [region(a), region(b), region(room), region(words)]
    }
}
