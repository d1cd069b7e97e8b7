//! The optimal ate pairing of BLS12-381, with no branch on the points.
//!
//! G1 lies on `y² = x³ + 4` over Fq, and G2 on its twist `y² = x³ + 4(u + 1)` over Fq2.

use frobenius::fields::bls12_381::{Fq, Fq2, Fq12};
use frobenius::prelude::*;

/// The curve's parameter is `-X`.
const X: u64 = 0xd201_0000_0001_0000;

/// A multiple of a point of G2, in homogeneous coordinates. Each step gives its line, as the
/// coefficients of 1, of x and of y.
struct Multiple([Fq2; 3]);

impl Multiple {
    fn double(&mut self) -> [Fq2; 3] {
        let ([x, y, z], twice) = (self.0, |a: Fq2| a + a);
        let thrice = |a: Fq2| a + a + a;
        let (xx, yy, zz) = (x.square(), y.square(), z.square());
        let (xy2, yz2) = ((x + y).square() - xx - yy, (y + z).square() - yy - zz);
        // 3b·z², for the twist's b.
        let [re, im] = [0, 1].map(|i| zz.coordinates()[i]);
        let e = Fq2::new([(re - im).mul_small(12), (re + im).mul_small(12)]);
        let f = thrice(e);
        self.0 =
            [xy2 * (yy - f), (yy + f).square() - thrice(twice(e).square()), twice(twice(yy * yz2))];
        [e - yy, thrice(xx), -yz2]
    }

    fn add(&mut self, [qx, qy]: [Fq2; 2]) -> [Fq2; 3] {
        let [x, y, z] = self.0;
        let (rise, run) = (y - qy * z, x - qx * z);
        let square = run.square();
        let (cube, g) = (square * run, square * x);
        let h = cube + z * rise.square() - g - g;
        self.0 = [run * h, rise * (g - h) - cube * y, z * cube];
        [rise * qx - run * qy, -rise, run]
    }
}

fn miller_loop([px, py]: [Fq; 2], q: [Fq2; 2]) -> Fq12 {
    let times_line =
        |f: Fq12, [c, x, y]: [Fq2; 3]| f.mul_sparse(&[(0, c), (1, x * px), (4, y * py)]);
    let (mut multiple, mut f) = (Multiple([q[0], q[1], Fq2::ONE]), Fq12::ONE);
    for i in (0..X.ilog2()).rev() {
        f = times_line(f.square(), multiple.double());
        if X >> i & 1 == 1 {
            f = times_line(f, multiple.add(q));
        }
    }
    f.conjugate()
}

/// The power `3(q^12 - 1)/r`. With x the curve's parameter, its hard part `3(q^4 - q² + 1)/r` is
/// `(x - 1)²(x + q)(x² + q² - 1) + 3`, as Hayashida, Hayasaka and Teruya found.
fn final_exponentiation(f: Fq12) -> Fq12 {
    let to_x = |a: Fq12| a.cyclotomic_pow(&[X]).conjugate();
    let unitary = f.conjugate() * f.ct_inverse().unwrap_or(Fq12::ZERO);
    let g = unitary.frobenius().frobenius() * unitary;
    let a = (0..2).fold(g, |a, _| to_x(a) * a.conjugate());
    let b = to_x(a) * a.frobenius();
    to_x(to_x(b)) * b.frobenius().frobenius() * b.conjugate() * g.cyclotomic_square() * g
}

/// The pairing of a point of G1 and one of G2, as `[x, y]`. The caller checks that they are.
pub fn pairing(p: [Fq; 2], q: [Fq2; 2]) -> Fq12 {
    final_exponentiation(miller_loop(p, q))
}

/// The standard generator of G1.
pub const P: [Fq; 2] = [
    Fq::from_hex(
        "17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb",
    ),
    Fq::from_hex(
        "8b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af600db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1",
    ),
];

/// The standard generator of G2.
pub const Q: [Fq2; 2] = [
    Fq2::new([
        Fq::from_hex(
            "24aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8",
        ),
        Fq::from_hex(
            "13e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e",
        ),
    ]),
    Fq2::new([
        Fq::from_hex(
            "ce5d527727d6e118cc9cdc6da2e351aadfd9baa8cbdd3a76d429a695160d12c923ac9cc3baca289e193548608b82801",
        ),
        Fq::from_hex(
            "606c4a02ea734cc32acd2b02bc28b99cb3e287e85a763af267492ab572e99ab3f370d275cec1da1aaa9075ff05f79be",
        ),
    ]),
];

fn main() {
    let mut multiple = Multiple([Q[0], Q[1], Fq2::ONE]);
    multiple.double();
    let ([x, y, z], value) = (multiple.0, pairing(P, Q));
    assert!(value != Fq12::ONE && pairing(P, [x / z, y / z]) == value.square());
    println!(
        "e(P, 2Q) = e(P, Q)², and e(P, Q) starts with {:x}",
        value.coordinates_over::<Fq, _>()[0]
    );
}
