//! Polynomials in several variables, at sizes that take the peer about 0.2 s.

use frobenius::prelude::*;
use frobenius::{Result, numbers};
use frobenius_benches::{Peer, Table};

const PRIME: u64 = (1 << 61) - 1;

type Sparse<R> = MPoly<<R as RingOps>::Elem, R>;
type Factors<R> = Result<(<R as RingOps>::Elem, Vec<(Sparse<R>, usize)>)>;

#[derive(Clone, Copy)]
enum Shape {
    /// Every term in so many variables, up to a total degree.
    Dense(usize, u32),
    /// So many terms in 8 variables, with exponents up to 10.
    Sparse(usize),
}

impl Shape {
    fn variables(self) -> usize {
        if let Self::Dense(variables, _) = self { variables } else { 8 }
    }

    fn name(self) -> String {
        match self {
            Self::Dense(variables, degree) => {
                format!("dense, {variables} variables, degree {degree}")
            }
            Self::Sparse(terms) => format!("8 variables, {terms} terms"),
        }
    }

    /// Over Z, its coefficients have 20 bits.
    fn random<R: RingOps>(self, ring: &MPolyRing<R>, rng: &mut impl Rng) -> Sparse<R> {
        let monomials: Vec<Vec<u32>> = match self {
            Self::Dense(variables, degree) => (0..variables).fold(vec![vec![]], |heads, _| {
                let longer = |head: Vec<u32>| {
                    (0..=degree - head.iter().sum::<u32>()).map(move |e| [&head[..], &[e]].concat())
                };
                heads.into_iter().flat_map(longer).collect()
            }),
            Self::Sparse(terms) => {
                (0..terms).map(|_| (0..8).map(|_| rng.next_u32() % 11).collect()).collect()
            }
        };
        let shift = if ring.characteristic().is_empty() { 43 } else { 0 };
        let term = |monomial| (monomial, ring.base().from_i64(rng.next_u64() as i64 >> shift));
        ring.from_terms(monomials.into_iter().map(term)).unwrap()
    }
}

fn ring<R: RingOps>(base: R, variables: std::ops::RangeInclusive<usize>) -> MPolyRing<R> {
    MPolyRing::new(base, variables.map(|i| format!("x{i}")), Order::Grevlex).unwrap()
}

fn flint<R: RingOps>(job: &str, ring: &MPolyRing<R>) -> Peer {
    let p = ring.characteristic().first().unwrap_or(&0);
    Peer::any_flint("flint_multivariate", &[&job, p, &ring.variable_names().len()])
}

fn checked<R: DisplayOps>(mut peer: Peer, [f, g]: [&Sparse<R>; 2], ours: &[Sparse<R>]) -> Peer {
    let answer = peer.answer(&format!("{f};{g}"));
    let theirs = Vec::from_iter(answer.split_terminator(';').map(|h| f.ring().parse(h).unwrap()));
    assert!(ours.len() == theirs.len() && ours.iter().all(|h| theirs.contains(h)));
    peer
}

/// A shape is that of each factor: of the dividend, of the two multiples, or of what is factored.
fn rows<R: GcdDomainOps + DisplayOps>(
    table: &mut Table,
    (base, over): (R, &str),
    factor: fn(&Sparse<R>) -> Factors<R>,
    shapes: [[Shape; 2]; 4],
) {
    let jobs = ["product", "division", "gcd", "factoring"].into_iter().zip(shapes);
    for (job, shape) in jobs.flat_map(|(job, shapes)| shapes.map(|shape| (job, shape))) {
        table.compare(&format!("{job} {over}, {}", shape.name()), || {
            let (ring, mut rng) =
                (ring(base.clone(), 1..=shape.variables()), frobenius::seeded_rng(1));
            let [a, b, c] = [(); 3].map(|()| shape.random(&ring, &mut rng));
            let (product, peer) = (&a * &b, flint(job, &ring));
            let [f, g] = match job {
                "division" => [product.clone(), b],
                "gcd" => [product.clone(), b * c],
                _ => [a, b],
            };
            let inputs = [f.clone(), g.clone()];
            let ours = move || match job {
                "product" => vec![&f * &g],
                "division" => vec![ring.div_exact(&f, &g).unwrap()],
                "gcd" => vec![f.gcd(&g).unwrap()],
                _ => factor(&product).unwrap().1.into_iter().map(|(h, _)| h).collect(),
            };
            (checked(peer, inputs.each_ref(), &ours()), ours)
        });
    }
}

fn resultant(table: &mut Table, work: &str, pair: [Sparse<Static<Z>>; 2]) {
    let (all, [f, g]) = (pair[0].ring(), &pair);
    let ours = || f.resultant(g, 0).unwrap();
    let peers: [&dyn Fn() -> Peer; 2] =
        [&|| flint("resultant", all), &|| Peer::pari("pari_resultant")];
    for peer in peers {
        table.compare(work, || (checked(peer(), [f, g], &[ours()]), ours));
    }
}

fn main() {
    let (table, rng) = (&mut Table::default(), &mut frobenius::seeded_rng(2));
    let (dense, sparse) = (|degree| Shape::Dense(3, degree), Shape::Sparse);
    let shapes = [(40, 1200), (26, 1200), (30, 300), (28, 100)].map(|(d, t)| [dense(d), sparse(t)]);
    rows(
        table,
        (DynFp64::new(PRIME).unwrap(), "modulo 2^61-1"),
        frobenius::factor_multivariate,
        shapes,
    );
    // At this size FLINT's sparse factoring over Z can take minutes.
    let mut shapes = shapes;
    shapes[3][1] = sparse(10);
    rows(table, (Static::<Z>::new(), "over Z"), numbers::factor_multivariate, shapes);

    for shape in [Shape::Dense(2, 20), dense(7)] {
        let ring = ring(Static::new(), 1..=shape.variables());
        let work = format!("resultant over Z, {}", shape.name());
        resultant(table, &work, [(); 2].map(|()| shape.random(&ring, rng)));
    }
    for (work, variables, text) in [
        ("degree 10, 4 parameters", 5, "x1^10 + x2*x1^7 + x3*x1^5 + x4*x1^3 + x5*x1^2 + x1 + 1"),
        (
            "generic of degree 7",
            8,
            "x1^7 + x2*x1^6 + x3*x1^5 + x4*x1^4 + x5*x1^3 + x6*x1^2 + x7*x1 + x8",
        ),
    ] {
        let f = ring(Static::new(), 1..=variables).parse(text).unwrap();
        resultant(
            table,
            &format!("discriminant over Z, {work}"),
            [f.clone(), f.derivative(0).unwrap()],
        );
    }
}
