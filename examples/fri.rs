//! The algebra of a STARK: a low-degree extension, a constraint quotient, and FRI folding.
//!
//! The verifier reads the prover's tables directly and draws its challenges from a seeded
//! generator. A real system commits to each table, hashes for its challenges, and also tests the
//! degree of the trace itself.

use frobenius::prelude::*;
use frobenius::prover::{Algebra, EvaluationDomain, Formula, LowDegreeExtension, eval_formula};
use frobenius::{Result, seeded_rng, typenum};

type F = Fp32<0x7800_0001>;
/// The challenges come from a field of about 2^124 elements.
type E = Ext<F, Quartic>;

struct Quartic;

impl ExtModulus<F> for Quartic {
    type Degree = typenum::U4;
    const NAME: &str = "z";
    const TERMS: &[(usize, Coefficient<F>)] = &[(0, Coefficient::Integer(-11))];
}

const ROWS: usize = 1 << 10;
const BLOWUP: usize = 4;
const QUERIES: usize = 40;

/// Each row (a, b) but the last is followed by (b, a² + b²).
struct Step;

impl Formula<F, 5, 2> for Step {
    #[inline(always)]
    fn eval<A: Algebra<F>>(&self, [a, b, next_a, next_b, transition]: [A; 5]) -> [A; 2] {
        [transition * (next_a - b), transition * (next_b - a * a - b * b)]
    }
}

struct Proof {
    /// The columns a and b, on the large domain.
    trace: [Vec<F>; 2],
    /// The combined quotient, and then each fold of it.
    layers: Vec<Vec<E>>,
}

/// From f(x) and f(-x), the value at x² of `even + beta·odd`, where `f(x) = even(x²) + x·odd(x²)`.
/// It is doubled, which does no harm to the degree.
fn fold(plus: E, minus: E, x_inverse: F, beta: E) -> E {
    plus + minus + beta * (plus - minus) * x_inverse
}

fn domains() -> Result<(EvaluationDomain<F>, EvaluationDomain<F>)> {
    // 31 generates the units, so its coset misses the subgroup.
    Ok((EvaluationDomain::new(ROWS)?, EvaluationDomain::new(ROWS * BLOWUP)?.shifted(&F::new(31))?))
}

fn prove([a, b]: &[Vec<F>; 2], alpha: E, betas: &[E]) -> Result<Proof> {
    let (small, mut domain) = domains()?;
    let extension = LowDegreeExtension::new(&small, &domain)?;
    let (a, b) = (extension.extend(a, 1)?, extension.extend(b, 1)?);

    let next = |column: &[F]| [&column[BLOWUP..], &column[..BLOWUP]].concat();
    let transition = small.selectors_on(&domain)?.transition;
    let (mut first, mut second) = (vec![F::ZERO; a.len()], vec![F::ZERO; a.len()]);
    eval_formula(&Step, [&a, &b, &next(&a), &next(&b), &transition], [&mut first, &mut second])?;
    // If the constraints hold on every row, these are polynomials of degree below `ROWS`.
    small.divide_by_vanishing(&mut first, &domain)?;
    small.divide_by_vanishing(&mut second, &domain)?;

    let mut layer: Vec<E> = first.iter().zip(second).map(|(&x, y)| alpha * x + y).collect();
    let mut layers = Vec::new();
    for &beta in betas {
        let (plus, minus) = layer.split_at(layer.len() / 2);
        let mut inverses: Vec<F> = domain.points().take(plus.len()).collect();
        F::batch_inverse(&mut inverses);
        let folded = (0..plus.len()).map(|i| fold(plus[i], minus[i], inverses[i], beta)).collect();
        layers.push(std::mem::replace(&mut layer, folded));
        domain = domain.folded(2)?;
    }
    layers.push(layer);
    Ok(Proof { trace: [a, b], layers })
}

fn verify(proof: &Proof, alpha: E, betas: &[E], rng: &mut impl Rng) -> Result<bool> {
    let (small, large) = domains()?;
    let ([a, b], last) = (&proof.trace, &proof.layers[betas.len()]);
    // Each fold halves the degree, so the last layer is a constant.
    let mut accepts = last.iter().all(|value| *value == last[0]);
    for _ in 0..QUERIES {
        let mut i = rng.next_u32() as usize % large.len();
        let (j, selectors) = ((i + BLOWUP) % large.len(), small.selectors_at(&large.point(i)));
        let [x, y] = Step.eval([a[i], b[i], a[j], b[j], selectors.transition]);
        accepts &= proof.layers[0][i] * selectors.vanishing == alpha * x + y;

        let mut domain = large;
        for (pair, &beta) in proof.layers.windows(2).zip(betas) {
            let half = domain.len() / 2;
            i %= half;
            let x_inverse = F::ONE / domain.point(i);
            accepts &= pair[1][i] == fold(pair[0][i], pair[0][i + half], x_inverse, beta);
            domain = domain.folded(2)?;
        }
    }
    Ok(accepts)
}

fn main() -> Result<()> {
    let rows = std::iter::successors(Some((F::ONE, F::ONE)), |&(a, b)| Some((b, a * a + b * b)));
    let mut trace: [Vec<F>; 2] = <(Vec<F>, Vec<F>)>::from_iter(rows.take(ROWS)).into();

    let rng = &mut seeded_rng(1);
    let alpha = E::random(rng);
    let betas: Vec<E> = (0..ROWS.ilog2()).map(|_| E::random(rng)).collect();

    let honest = verify(&prove(&trace, alpha, &betas)?, alpha, &betas, rng)?;
    println!("{ROWS} rows, folded {} times: accepted = {honest}", betas.len());
    trace[1][500] += F::ONE;
    let forged = verify(&prove(&trace, alpha, &betas)?, alpha, &betas, rng)?;
    println!("the same with one wrong cell: accepted = {forged}");
    assert!(honest && !forged);
    Ok(())
}
