//! The cases that any constant-time field has to pass.

use alloc::vec::Vec;
use std::hint::black_box;

use frobenius::Result;
use frobenius::ct::{self, CtFieldOps, Term};
use frobenius::prelude::*;
use frobenius::subtle::{Choice, ConstantTimeEq};

use crate::Checker;

/// Runs each expression as a case of its own, with the fields of the secrets bound to the names.
macro_rules! cases {
    ($checker:ident, $field:ident, |$a:ident, $b:ident, $room:ident, $words:ident| $($name:literal => $work:expr,)*) => {$(
        $checker.case::<F>(&format!("{}: {}", $field, $name), &|secrets| {
            #[allow(unused_variables)]
            let crate::Secrets { a: $a, b: $b, room: $room, words: $words } = secrets;
            _ = black_box($work);
        });
    )*};
}
pub(crate) use cases;

/// Slices on each side of the kernels' cut-offs, and with a ragged end.
const LENS: [usize; 4] = [3, 9, 37, 128];

pub(crate) fn choice(word: u64) -> Choice {
    Choice::from(word as u8 & 1)
}

/// An `Error` would skip the work, and so pass unseen.
pub(crate) fn ran<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| panic!("the case did not run: {error}"))
}

impl Checker {
    /// Checks the arithmetic, the slice hooks, the methods of [`CtField`], and [`Secret`].
    pub fn field<F: CtField>(&mut self, name: &str) {
        cases! { self, name, |a, b, room, words|
            "operators" => (a[0] + b[0], a[1] - b[1], a[2] * b[2], -a[3], a[4].square()),
            "frobenius" => a[0].frobenius(),
            "equality" => (a[0].ct_eq(&b[0]), a[1].ct_is_zero()),
            "selection" => {
                F::conditional_swap(&mut a[0], &mut b[0], choice(words[0]));
                F::conditional_select(&a[1], &b[1], choice(words[1])).ct_neg_if(choice(words[2]))
            },
            "inverse" => a[0].ct_inverse(),
            "batch inverse" => F::ct_batch_inverse(&mut a[..37]),
            "square root" => (a[0].ct_sqrt(), a[1].ct_sqrt_ratio(&b[1])),
            "quadratic character" => a[0].ct_is_square(),
            "powers" => (a[0].ct_pow(&words[..2]), a[1].pow(black_box(0xdead_beef))),
            "from integers" => (F::ct_from_limbs(&words[..7]), F::ct_from_i64(words[7] as i64)),
            "slice hooks" => black_box(LENS).map(|len| {
                let (a, b) = (&mut a[..len], &mut b[..len]);
                F::add_slice(a, b);
                F::mul_slice(a, b);
                F::sub_slice(a, b);
                F::scale(a, &room[0]);
                F::add_scaled(a, &room[1], b);
                F::ct_swap_slices(a, b, choice(words[0]));
                F::ct_swap_and_combine(a, b, choice(words[1]), &[room[2], room[3]]);
                F::dot(a, b)
            }),
            "Secret" => {
                let (mut x, mut y) = (Secret::new(a[0]), Secret::new(b[0]));
                let swap = x.ct_eq(&y);
                Secret::conditional_swap(&mut x, &mut y, swap);
                (-(&x * &y + a[1]) - x).ct_inverse()
            },
        }
    }

    /// [`field`](Self::field), and the conversions to and from bytes.
    pub fn field_with_bytes<F: CtBytes>(&mut self, name: &str) {
        self.field::<F>(name);
        cases! { self, name, |a, b, room, words|
            "bytes" => {
                let mut bytes: Vec<u8> = (0..F::BYTES).map(|i| words[i % 256] as u8).collect();
                let read = (ran(F::ct_from_le_bytes(&bytes)), ran(F::ct_from_be_bytes(&bytes)));
                ran(a[0].write_be_bytes(&mut bytes));
                (read, bytes, a[1].ct_sign())
            },
        }
    }

    /// [`field_with_bytes`](Self::field_with_bytes), and the conversion to integers.
    pub fn prime_field<F: CtBytes + PrimeField>(&mut self, name: &str) {
        self.field_with_bytes::<F>(name);
        cases! { self, name, |a, b, room, words|
            "to integers" => (a[0].to_limbs(), a[1].ct_is_odd(), a[2].ct_is_high(), a[3].ct_is_less(&b[3])),
            "reduced bytes" => {
                let bytes: [u8; 75] = std::array::from_fn(|i| words[i] as u8);
                (F::from_le_bytes_reduced(&bytes[..64]), F::from_be_bytes_reduced(&bytes))
            },
        }
    }

    /// Checks a prime field that is chosen at run time: its arithmetic, its bytes and some algorithms.
    pub fn run_time_field<R: CtFieldOps + PrimeFieldOps>(&mut self, name: &str, field: &R) {
        type Work<'a, E> = &'a dyn Fn(&mut [E], &mut [E], &[u64]);
        let mut case = |job: &str, work: Work<'_, R::Elem>| {
            self.case::<Fp16<2>>(&format!("{name}: {job}"), &|secrets| {
                let mut values =
                    Vec::from_iter(secrets.words.windows(9).map(|n| field.ct_from_limbs(n)));
                let (a, b) = values.split_at_mut(74);
                work(a, b, &secrets.words);
                black_box(values);
            });
        };
        case("arithmetic", &|a, b, words| {
            (a[0], a[1]) =
                (field.sub(&field.square(&a[0]), &b[0]), field.neg(&field.add(&a[1], &b[1])));
            a[2] = field.ct_pow(&a[2], &words[..2]);
            black_box((
                field.ct_batch_inverse(&mut b[..5]),
                field.ct_is_square(&a[3]),
                field.ct_sqrt(&a[3]),
                field.ct_sqrt_ratio(&a[4], &a[5]),
            ));
        });
        case("slice hooks", &|a, b, _| {
            field.add_slice(a, b);
            field.mul_slice(a, b);
            field.sub_slice(a, b);
            field.scale(a, &b[0]);
            field.add_scaled(a, &b[1], b);
            b[0] = field.dot(a, b);
        });
        case("bytes", &|a, _, words| {
            let mut bytes: Vec<u8> = (0..field.byte_len()).map(|i| words[i % 256] as u8).collect();
            black_box((ran(field.ct_from_le_bytes(&bytes)), ran(field.ct_from_be_bytes(&bytes))));
            ran(field.write_be_bytes(&a[0], &mut bytes));
            black_box(bytes);
        });
        case("algorithms", &|a, b, _| {
            let (out, scratch) = b.split_at_mut(36);
            black_box(ran(ct::interpolate_at_in(field, &a[..5], &a[5..10], &a[10])));
            black_box(ran(ct::inverse_mod_in(field, &a[..36], &a[36..73], out, scratch)));
            black_box(ran(ct::berlekamp_massey_in(field, &a[..36], &mut out[..19], scratch)));
            black_box(ran(ct::is_irreducible_in(field, &a[..5], scratch)));
        });
    }

    /// Checks [`Secret`] on Rust's integers, which hold degrees, counts and bytes.
    pub fn secret_integers(&mut self) {
        type F = Fp16<2>;
        macro_rules! compare {
            ($words:ident: $($integer:ty),+) => {($({
                let [mut x, mut y] = [0, 1].map(|i| Secret::new($words[i] as $integer));
                let is_equal = x.ct_eq(&y);
                Secret::conditional_swap(&mut x, &mut y, is_equal);
                (x, y)
            }),+)};
        }
        let name = "integers";
        cases! { self, name, |a, b, room, words|
            "Secret" => compare!(words: u8, u16, u32, u64, i32),
            "counts" => [0, 1, 9].map(|n| Secret::new(words[0] as usize).ct_eq(&Secret::new(n))),
        }
    }

    /// Checks the transforms of length 128, which the field must have.
    pub fn fft<F: CtField>(&mut self, name: &str) {
        let plan = ran(FixedFft::<F, 128>::new());
        cases! { self, name, |a, b, room, words|
            "FFT" => (ran(ct::fft(&plan, a)), ran(ct::inverse_fft(&plan, b))),
        }
    }

    /// Checks the algorithms of [`ct`] that work over any field.
    pub fn algorithms<F: CtField>(&mut self, name: &str) {
        cases! { self, name, |a, b, room, words|
            "product" => {
                let (out, scratch) = room.split_at_mut(255);
                ran(ct::mul(a, b, out, scratch))
            },
            "series inverse" => ran(ct::series_inverse(a, &mut b[..37], room)),
            "division" => ran(ct::div_rem(&mut a[..50], &b[..35])),
            "gcd" => {
                let (out, scratch) = room.split_at_mut(36);
                ran(ct::gcd(&a[..36], &b[..35], out, scratch))
            },
            "xgcd" => {
                let ((gcd, scratch), (g, cofactors)) = (room.split_at_mut(36), b.split_at_mut(35));
                let (s, t) = cofactors[..70].split_at_mut(35);
                ran(ct::xgcd(&a[..36], g, gcd, s, t, scratch))
            },
            "inverse modulo" => {
                let (out, scratch) = room.split_at_mut(127);
                ran(ct::inverse_mod(&b[..127], a, out, scratch))
            },
            "irreducibility" => ran(ct::is_irreducible(&a[..10], room)),
            "Berlekamp-Massey" => ran(ct::berlekamp_massey(&a[..36], &mut b[..19], room)),
            "interpolation" => ran(ct::interpolate_at(&a[..5], &b[..5], &room[0])),
            "roots" => ran(ct::mark_roots(&a[..5], &b[..37], &mut room[..37])),
            "minimal polynomial" => ran(ct::minimal_polynomial(&a[0], &mut room[..=F::DEGREE])),
            "minimal polynomial modulo" => {
                let (element, out) = b[..19].split_at_mut(9);
                ran(ct::minimal_polynomial_mod(element, &a[..10], out, room))
            },
            "systematic form" => ran(ct::systematic_form(&mut room[..6 * 37], 6, 37)),
            "multivariate division" => {
                let term = |i: usize, monomial| Term { monomial, coefficient: a[i] };
                let f = [term(0, [3, 2]), term(1, [2, 1]), term(2, [1, 2]), term(3, [0, 2])];
                let (g, h) = ([term(4, [1, 1]), term(5, [0, 0])], [term(6, [0, 2]), term(7, [0, 1])]);
                let mut out = [(None, f[0]); 16];
                (ran(ct::divide(&f, &[&g, &h], Ord::cmp, &mut out, room)), out)
            },
        }
    }

    /// Checks [`ct::split`], which is for small fields.
    pub fn split<F: CtField>(&mut self, name: &str) {
        cases! { self, name, |a, b, room, words|
            "split" => ran(ct::split(&a[..10], 3, &mut b[..30], room)),
        }
    }
}
