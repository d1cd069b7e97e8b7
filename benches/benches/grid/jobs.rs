//! The jobs of the grid, on any field, each beside NTL.

use std::collections::HashSet;
use std::fmt::Display;

use frobenius::prelude::*;
use frobenius::seeded_rng;
use frobenius_benches::{Peer, Table, line};

/// The time to factor varies much with the input, so a row has this many.
const FACTORED: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Product,
    Division,
    Gcd,
    Roots,
    Factoring,
    MatrixProduct,
    Determinant,
}

impl Job {
    pub fn name(self) -> &'static str {
        ["product", "division", "gcd", "roots", "factoring", "matrix product", "determinant"]
            [self as usize]
    }

    /// How many elements its input has. All polynomials are monic, and come without their leading one.
    fn input_len(self, n: usize) -> usize {
        match self {
            Self::Product => 2 * (n - 1),
            Self::Division => 3 * n,
            // A common factor of degree 2, and the two cofactors.
            Self::Gcd => 2 * n - 2,
            Self::Roots => n,
            Self::Factoring => FACTORED * n,
            Self::MatrixProduct => 2 * n * n,
            Self::Determinant => n * n,
        }
    }
}

/// A field with the basis `1, z, z², …` over GF(p), in which the peer reads and writes elements.
pub struct Field<R: RingOps> {
    ring: R,
    basis: Vec<R::Elem>,
    /// The lower terms of the modulus, which is monic.
    tail: Vec<u64>,
}

impl<R: FiniteFieldOps> Field<R> {
    /// `modulus` is a polynomial in z, which names the generator of `ring`. A prime field has `z`.
    pub fn new(ring: R, modulus: &str) -> Self {
        let (p, z) = (Z::from_limbs(ring.characteristic()), ring.parse("z").unwrap_or(ring.zero()));
        let polys = PolyRing::with_variable(DynFpBig::new(&p).unwrap(), "z").unwrap();
        let modulus = polys.parse(modulus).unwrap();
        let tail = &modulus.coeffs()[..ring.degree()];
        let tail = tail.iter().flat_map(|c| polys.base().to_limbs(c).as_ref().to_vec()).collect();
        Self { basis: (0..ring.degree()).map(|i| ring.pow(&z, i as u64)).collect(), tail, ring }
    }

    /// The words of `count` elements. Where the field is small, those of roots are still distinct.
    fn random_words(&self, count: usize, are_distinct: bool) -> Vec<u64> {
        let prime = DynFpBig::new(&Z::from_limbs(self.ring.characteristic())).unwrap();
        let (mut rng, mut seen) = (seeded_rng(count as u64), HashSet::<Vec<u64>>::new());
        let mut residue = || prime.to_limbs(&prime.random(&mut rng)).as_ref().to_vec();
        let elements = (0..64 * count).map(|_| self.basis.iter().flat_map(|_| residue()).collect());
        let wanted = elements.filter(|a: &Vec<u64>| !are_distinct || seen.insert(a.clone()));
        let words: Vec<u64> = wanted.take(count).flatten().collect();
        assert!(words.len() == count * self.tail.len(), "the field has too few elements");
        words
    }

    fn elements(&self, words: &[u64]) -> Vec<R::Elem> {
        let (ring, limbs) = (&self.ring, self.ring.characteristic().len());
        let term = |(c, power): (&[u64], &R::Elem)| match c {
            [0] => None,
            [1] => Some(power.clone()),
            _ => Some(ring.mul(&ring.from_limbs(c), power)),
        };
        let element = |a: &[u64]| ring.sum(a.chunks(limbs).zip(&self.basis).filter_map(term));
        words.chunks(self.tail.len()).map(element).collect()
    }

    /// Our side of a job, whose answer is lists of elements.
    fn work(&self, job: Job, n: usize, input: &[R::Elem]) -> Box<dyn Fn() -> Vec<Vec<R::Elem>>> {
        let (ring, polys) = (&self.ring, PolyRing::new(self.ring.clone()));
        let monic = |lower: &[R::Elem]| polys.from_coeffs([lower, &[ring.one()]].concat());
        let matrix = |a: &[R::Elem]| Matrix::from_rows_in(ring.clone(), a.chunks(n)).unwrap();
        match job {
            Job::Product => {
                let (f, g) = (monic(&input[..n - 1]), monic(&input[n - 1..]));
                Box::new(move || vec![(&f * &g).into_coeffs()])
            }
            Job::Division => {
                let (f, g) = (monic(&input[..2 * n]), monic(&input[2 * n..]));
                Box::new(move || {
                    <[_; 2]>::from(f.div_rem(&g).unwrap()).map(Poly::into_coeffs).into()
                })
            }
            Job::Gcd => {
                let [f, g] = [&input[2..n], &input[n..]].map(|f| monic(f) * monic(&input[..2]));
                Box::new(move || vec![polys.gcd(&f, &g).into_coeffs()])
            }
            Job::Roots => {
                let f = input.iter().fold(polys.one(), |f, root| f * monic(&[ring.neg(root)]));
                Box::new(move || vec![frobenius::roots(&f).unwrap()])
            }
            Job::Factoring => {
                let inputs = Vec::from_iter(input.chunks(n).map(monic));
                Box::new(move || {
                    let found =
                        Vec::from_iter(inputs.iter().map(|f| frobenius::factor(f).unwrap()));
                    let factors = found.iter().flat_map(|factors| factors.iter());
                    vec![factors.fold(polys.zero(), |sum, (g, _)| sum + g).into_coeffs()]
                })
            }
            Job::MatrixProduct => {
                let (a, b) = (matrix(&input[..n * n]), matrix(&input[n * n..]));
                Box::new(move || (&a * &b).rows().map(<[_]>::to_vec).collect())
            }
            Job::Determinant => {
                let a = matrix(input);
                Box::new(move || vec![vec![a.determinant().unwrap()]])
            }
        }
    }

    /// Adds a row for each job and size.
    pub fn compare(&self, table: &mut Table, name: &str, jobs: &[(Job, usize)]) {
        for &(job, n) in jobs {
            table.compare(&format!("{name}: {}, {n}", job.name()), || {
                let words = self.random_words(job.input_len(n), job == Job::Roots);
                let ours = self.work(job, n, &self.elements(&words));
                let p = Z::from_limbs(self.ring.characteristic());
                let arguments: [&dyn Display; 4] = [&job.name(), &n, &p, &self.basis.len()];
                let mut peer = Peer::ntl("ntl_grid", &arguments);
                let answer = peer.answer(&line(self.tail.iter().chain(&words)));
                let answer = Vec::from_iter(answer.split_whitespace().map(|w| w.parse().unwrap()));
                let (expected, found) = (self.elements(&answer), ours().concat());
                let is_right = match job {
                    Job::Roots => found.len() == n && expected.iter().all(|a| found.contains(a)),
                    _ => found == expected,
                };
                assert!(is_right, "the answers differ");
                (peer, ours)
            });
        }
    }
}
