//! A zero-check by the sum-check protocol: `a·b = c` on every row, since `Σ eq(r, x)·(a·b - c)` is zero
//! at a random r.
//!
//! The verifier evaluates the tables itself and takes its challenges from a seeded generator. A real
//! system opens commitments to them, and hashes each message for the next challenge.

use frobenius::fields::{BabyBear as F, BabyBear4 as E};
use frobenius::prelude::*;
use frobenius::prover::{Algebra, MixedFormula, Multilinear, sumcheck_round};
use frobenius::{Result, interpolate, seeded_rng};

const VARIABLES: usize = 12;

/// A round's polynomial has degree 3, so its values at these points make a message.
const POINTS: [F; 4] = [F::new(0), F::new(1), F::new(2), F::new(3)];

type Message = [E; 4];

struct Gate;

/// In the first round, the tables are still in the base field.
impl MixedFormula<F, E, 3, 1, 1> for Gate {
    #[inline(always)]
    fn eval<A: Algebra<F>, B: Algebra<E> + Algebra<A>>(
        &self,
        [a, b, c]: [A; 3],
        [eq]: [B; 1],
    ) -> [B; 1] {
        [eq * (a * b - c)]
    }
}

impl MixedFormula<F, E, 0, 4, 1> for Gate {
    #[inline(always)]
    fn eval<A: Algebra<F>, B: Algebra<E> + Algebra<A>>(
        &self,
        _: [A; 0],
        [a, b, c, eq]: [B; 4],
    ) -> [B; 1] {
        [eq * (a * b - c)]
    }
}

/// Round j fixes the last variable that is left to `challenges[j]`.
fn prove([a, b, c]: &[Multilinear<F>; 3], r: &[E], challenges: &[E]) -> Result<Vec<Message>> {
    let (mut eq, z) = (Multilinear::equality(r)?, &challenges[0]);
    let mut rounds =
        vec![sumcheck_round(&Gate, [a, b, c].map(Multilinear::values), [eq.values()], POINTS)?];
    eq.fix_last(z)?;
    let mut tables = [a.with_last_fixed(z)?, b.with_last_fixed(z)?, c.with_last_fixed(z)?, eq];
    for z in &challenges[1..] {
        rounds.push(sumcheck_round(&Gate, [], tables.each_ref().map(Multilinear::values), POINTS)?);
        tables.iter_mut().try_for_each(|table| table.fix_last(z))?;
    }
    Ok(rounds.into_iter().map(|values| values.map(|[value]| value)).collect())
}

fn verify(
    tables: &[Multilinear<F>; 3],
    proof: &[Message],
    r: &[E],
    challenges: &[E],
) -> Result<bool> {
    let (mut accepts, mut claim) = (proof.len() == VARIABLES, E::ZERO);
    for (message, z) in proof.iter().zip(challenges) {
        accepts &= message[0] + message[1] == claim;
        claim = interpolate(&POINTS.map(E::from), message)?.eval(z);
    }
    let point: Vec<E> = challenges.iter().rev().copied().collect();
    let eq: E = r.iter().zip(&point).map(|(r, z)| r * z + (E::ONE - r) * (E::ONE - z)).product();
    let [a, b, c] = tables.each_ref().map(|table| table.lift().eval(&point));
    Ok(accepts && Gate.eval::<F, E>([], [a?, b?, c?, eq]) == [claim])
}

fn main() -> Result<()> {
    let rng = &mut seeded_rng(1);
    let [a, b] = [(); 2].map(|()| Vec::from_iter((0..1 << VARIABLES).map(|_| F::random(rng))));
    let c = a.iter().zip(&b).map(|(a, b)| a * b).collect();
    let mut tables =
        [Multilinear::from_values(a)?, Multilinear::from_values(b)?, Multilinear::from_values(c)?];
    let [r, challenges] = [(); 2].map(|()| [(); VARIABLES].map(|()| E::random(rng)));

    let mut proof = prove(&tables, &r, &challenges)?;
    let honest = verify(&tables, &proof, &r, &challenges)?;
    println!("{} rows, in {} rounds: accepted = {honest}", 1 << VARIABLES, proof.len());
    proof[VARIABLES - 1][3] += E::ONE;
    let tampered = verify(&tables, &proof, &r, &challenges)?;
    println!("with a tampered message: accepted = {tampered}");
    tables[2].values_mut()[500] += F::ONE;
    let forged = verify(&tables, &prove(&tables, &r, &challenges)?, &r, &challenges)?;
    println!("with one wrong cell: accepted = {forged}");
    assert!(honest && !tampered && !forged);
    Ok(())
}
