//! The permutation Poseidon2 of width 16 over KoalaBear, as a user would write it: one formula.

use frobenius::prover::{Algebra, Formula, eval_formula};
use frobenius_benches::{Peer, Table, random};

use crate::{F, residues};

const ROWS: usize = 256;

/// `1/2^k`.
const fn halving(k: u64) -> F {
    F::new(2).const_pow(k).const_inverse().unwrap()
}

struct Poseidon2 {
    full: Vec<[F; 16]>,
    partial: Vec<F>,
}

#[inline(always)]
fn cube<A: Algebra<F>>(x: A) -> A {
    x * x * x
}

#[inline(always)]
fn four<A: Algebra<F>>(values: &[A]) -> A {
    (values[0] + values[1]) + (values[2] + values[3])
}

/// The circulant (2, 3, 1, 1) on each four values, which then gain the sum of all four results.
#[inline(always)]
fn mix<A: Algebra<F>>(state: &mut [A; 16]) {
    for block in state.as_chunks_mut::<4>().0 {
        let [a, b, c, d] = *block;
        let (low, high) = (a + b, c + d);
        let (with_b, with_d) = (low + high + b, low + high + d);
        *block = [with_b + low, with_b + c + c, with_d + high, with_d + a + a];
    }
    for i in 0..4 {
        let sum = (state[i] + state[i + 4]) + (state[i + 8] + state[i + 12]);
        for j in 0..4 {
            state[i + 4 * j] += sum;
        }
    }
}

#[inline(always)]
fn full_rounds<A: Algebra<F>>(state: &mut [A; 16], constants: &[[F; 16]]) {
    for constants in constants {
        // Two passes, so that each has many independent products.
        let mut squares = *state;
        for i in 0..16 {
            state[i] = state[i] + constants[i];
            squares[i] = state[i] * state[i];
        }
        for i in 0..16 {
            state[i] *= squares[i];
        }
        mix(state);
    }
}

/// All ones, plus a diagonal of small numbers and powers of two.
#[inline(always)]
fn partial_round<A: Algebra<F>>(s: &[A; 16], constant: F) -> [A; 16] {
    let first = cube(s[0] + constant);
    let rest = ((s[1] + s[2]) + s[3] + four(&s[4..])) + (four(&s[8..]) + four(&s[12..]));
    let sum = rest + first;
    [
        rest - first,
        sum + s[1],
        sum + s[2] * const { F::new(2) },
        sum + s[3] * const { halving(1) },
        sum + s[4] * const { F::new(3) },
        sum + s[5] * const { F::new(4) },
        sum - s[6] * const { halving(1) },
        sum - s[7] * const { F::new(3) },
        sum - s[8] * const { F::new(4) },
        sum + s[9] * const { halving(8) },
        sum + s[10] * const { halving(3) },
        sum + s[11] * const { halving(24) },
        sum - s[12] * const { halving(8) },
        sum - s[13] * const { halving(3) },
        sum - s[14] * const { halving(4) },
        sum - s[15] * const { halving(24) },
    ]
}

impl Formula<F, 16, 16> for Poseidon2 {
    #[inline(always)]
    fn eval<A: Algebra<F>>(&self, mut state: [A; 16]) -> [A; 16] {
        mix(&mut state);
        full_rounds(&mut state, &self.full[..4]);
        for &constant in &self.partial {
            state = partial_round(&state, constant);
        }
        full_rounds(&mut state, &self.full[4..]);
        state
    }
}

pub fn compare(table: &mut Table) {
    table.compare(&format!("KoalaBear: Poseidon2 of width 16 as a formula, {ROWS} rows"), || {
        let input: Vec<F> = random(16 * ROWS);
        let mut peer = Peer::rust("Plonky3 0.8", "plonky3", &[&"poseidon2"]);
        let answer = Vec::from_iter(
            peer.answer(&residues(&input)).split(' ').map(|word| F::new(word.parse().unwrap())),
        );
        let (constants, expected) = answer.split_at(8 * 16 + 20);
        let formula = Poseidon2 {
            full: constants[..128].as_chunks().0.to_vec(),
            partial: constants[128..].to_vec(),
        };
        let permute = move |out: &mut [[F; ROWS]; 16]| {
            let columns = std::array::from_fn(|c| &input[c * ROWS..][..ROWS]);
            eval_formula(&formula, columns, out.each_mut().map(|column| &mut column[..])).unwrap();
        };
        let mut out = Box::new([[F::ZERO; ROWS]; 16]);
        permute(&mut out);
        assert!(out.as_flattened() == expected, "the permutations differ");
        (peer, move || permute(&mut out))
    });
}
