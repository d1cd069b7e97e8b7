//! The algebra of a STARK: a low-degree extension, a constraint quotient, and FRI folding.
//!
//! The verifier reads the prover's tables directly and draws its challenges from a seeded
//! generator. A real system commits to each table, hashes for its challenges, and also tests the
//! degree of the trace itself.

use frobenius::fields::{KoalaBear as F, KoalaBear4 as E};
use frobenius::prelude::*;
use frobenius::prover::{Algebra, EvaluationDomain, LowDegreeExtension, MixedFormula, eval_mixed};
use frobenius::{Result, seeded_rng};

const ROWS: usize = 1 << 10;
const BLOWUP: usize = 4;
const ARITY: usize = 4;
const QUERIES: usize = 40;

/// Each row (a, b) but the last is followed by (b, a² + b²). The challenge combines the two rules.
struct Step(E);

impl MixedFormula<F, E, 5, 0, 1> for Step {
    #[inline(always)]
    fn eval<A: Algebra<F>, B: Algebra<E> + Algebra<A>>(&self, row: [A; 5], _: [B; 0]) -> [B; 1] {
        let [a, b, next_a, next_b, selector] = row;
        [B::from(self.0) * (selector * (next_a - b)) + selector * (next_b - a * a - b * b)]
    }
}

struct Proof {
    /// The columns a and b, on the large domain.
    trace: [Vec<F>; 2],
    /// The quotient, and then each fold of it.
    layers: Vec<Vec<E>>,
}

fn domains() -> Result<(EvaluationDomain<F>, EvaluationDomain<F>)> {
    // 3 generates the units, so its coset misses the subgroup.
    Ok((EvaluationDomain::new(ROWS)?, EvaluationDomain::new(ROWS * BLOWUP)?.shifted(&F::new(3))?))
}

fn prove([a, b]: &[Vec<F>; 2], step: &Step, betas: &[E]) -> Result<Proof> {
    let (small, mut domain) = domains()?;
    let extension = LowDegreeExtension::new(&small, &domain)?;
    let (a, b) = (extension.extend(a, 1)?, extension.extend(b, 1)?);

    // If the rules hold on every row, the quotient is a polynomial of degree below `ROWS`.
    let mut selector = small.selectors_on(&domain)?.transition;
    small.divide_by_vanishing(&mut selector, &domain)?;
    let next = |column: &[F]| [&column[BLOWUP..], &column[..BLOWUP]].concat();
    let mut quotient = vec![E::ZERO; domain.len()];
    eval_mixed(step, [&a, &b, &next(&a), &next(&b), &selector], [], [&mut quotient])?;

    let mut layers = vec![quotient];
    for (round, beta) in betas.iter().enumerate() {
        layers.push(domain.fold(&layers[round], ARITY, beta)?);
        domain = domain.folded(ARITY)?;
    }
    Ok(Proof { trace: [a, b], layers })
}

fn verify(proof: &Proof, step: &Step, betas: &[E], rng: &mut impl Rng) -> Result<bool> {
    let (small, large) = domains()?;
    let ([a, b], last) = (&proof.trace, &proof.layers[betas.len()]);
    // Each fold divides the degree by the arity, so the last layer is a constant.
    let mut accepts = last.iter().all(|value| *value == last[0]);
    for _ in 0..QUERIES {
        let (mut i, mut domain) = (rng.next_u32() as usize % large.len(), large);
        let (j, at) = ((i + BLOWUP) % large.len(), small.selectors_at(&large.point(i)));
        let row = [a[i], b[i], a[j], b[j], at.transition / at.vanishing];
        accepts &= step.eval::<F, E>(row, []) == [proof.layers[0][i]];

        for (pair, beta) in proof.layers.windows(2).zip(betas) {
            let len = domain.len() / ARITY;
            i %= len;
            let coset = EvaluationDomain::new(ARITY)?.shifted(&domain.point(i))?;
            let opened: Vec<E> = pair[0].iter().copied().skip(i).step_by(len).collect();
            accepts &= coset.fold(&opened, ARITY, beta)? == [pair[1][i]];
            domain = domain.folded(ARITY)?;
        }
    }
    Ok(accepts)
}

fn main() -> Result<()> {
    let rows = std::iter::successors(Some((F::ONE, F::ONE)), |&(a, b)| Some((b, a * a + b * b)));
    let mut trace: [Vec<F>; 2] = <(Vec<F>, Vec<F>)>::from_iter(rows.take(ROWS)).into();

    let rng = &mut seeded_rng(1);
    let step = Step(E::random(rng));
    let betas: Vec<E> = (0..ROWS.ilog(ARITY)).map(|_| E::random(rng)).collect();

    let mut proof = prove(&trace, &step, &betas)?;
    let honest = verify(&proof, &step, &betas, rng)?;
    println!("{ROWS} rows, folded {} times: accepted = {honest}", betas.len());
    proof.layers[2].iter_mut().step_by(2).for_each(|value| *value += E::ONE);
    let tampered = verify(&proof, &step, &betas, rng)?;
    println!("with a tampered layer: accepted = {tampered}");
    trace[1][500] += F::ONE;
    let forged = verify(&prove(&trace, &step, &betas)?, &step, &betas, rng)?;
    println!("with one wrong cell in the trace: accepted = {forged}");
    assert!(honest && !tampered && !forged);
    Ok(())
}
