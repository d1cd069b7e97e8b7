//! The unknowns of a proof, and the bounds and congruences that follow from their equations.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::RangeInclusive;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::lanes::Content;
use super::polynomial::{Polynomial, power_of_two};

/// The least and the greatest value.
pub(super) type Interval = (RBig, RBig);

#[derive(Default)]
pub(super) struct Atom {
    pub(super) range: Interval,
    pub(super) is_fraction: bool,
    /// What it equals, where that helps to bound it.
    pub(super) equation: Option<Polynomial>,
    /// What it is congruent to modulo p.
    pub(super) residue: Option<Polynomial>,
    /// What it is congruent to modulo 2 to this power.
    pub(super) low_bits: Option<(Polynomial, u32)>,
}

/// How an atom comes from a polynomial. The same way twice must give the same atom, to cancel.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    Name,
    Remainder(u32),
    Quotient(u32),
}

/// The state of one run of a proof.
#[derive(Default)]
pub(super) struct Context {
    pub(super) p: u64,
    atoms: Vec<Atom>,
    origins: BTreeMap<(Origin, Polynomial), Polynomial>,
    pub(super) values: Vec<Content>,
    pub(super) vectors: Vec<Vec<super::Value>>,
    /// The values that words in memory stand for.
    pub(super) memory: Vec<super::Value>,
    pub(super) may_split: bool,
    /// The value that this run takes for a carry, and the bounds that this puts on its sum.
    carry: u8,
    pub(super) assumption: Option<(Polynomial, Interval)>,
    pub(super) corrections: usize,
    pub(super) fault: Option<usize>,
}

/// A back end is a token with no bytes, so it finds its state here.
pub(super) fn context<T>(work: impl FnOnce(&mut Context) -> T) -> T {
    std::thread_local!(static CONTEXT: RefCell<Context> = RefCell::default());
    CONTEXT.with_borrow_mut(work)
}

fn product((a, b): &Interval, (c, d): &Interval) -> Interval {
    let mut corners = [a * c, a * d, b * c, b * d];
    corners.sort();
    let [low, _, _, high] = corners;
    (low, high)
}

fn meet(a: Interval, b: Interval) -> Interval {
    (a.0.max(b.0), a.1.min(b.1))
}

impl Context {
    pub(super) fn new(p: u64, carry: u8, fault: Option<usize>) -> Self {
        assert!(p % 2 == 1, "powers of two must be units");
        Self { p, carry, fault, ..Self::default() }
    }

    pub(super) fn add(&mut self, atom: Atom) -> Polynomial {
        self.atoms.push(atom);
        Polynomial::term(vec![self.atoms.len() - 1], RBig::ONE)
    }

    fn add_once(&mut self, origin: Origin, from: &Polynomial, atom: Atom) -> Polynomial {
        let key = (origin, from.clone());
        if let Some(known) = self.origins.get(&key) {
            return known.clone();
        }
        let atom = self.add(atom);
        self.origins.insert(key, atom.clone());
        atom
    }

    pub(super) fn input(&mut self, range: RangeInclusive<i128>) -> Polynomial {
        self.defined(range, None, None)
    }

    pub(super) fn defined(
        &mut self,
        range: RangeInclusive<i128>,
        equation: Option<Polynomial>,
        residue: Option<Polynomial>,
    ) -> Polynomial {
        let range = (RBig::from(*range.start()), RBig::from(*range.end()));
        self.add(Atom { range, equation, residue, ..Atom::default() })
    }

    /// An integer as one term, so that its bounds survive a product.
    pub(super) fn named(&mut self, value: Polynomial) -> Polynomial {
        if value.0.len() <= 1 {
            return value;
        }
        let atom =
            Atom { range: self.bounds(&value), residue: Some(value.clone()), ..Atom::default() };
        self.add_once(Origin::Name, &value, atom)
    }

    pub(super) fn is_integer(&self, value: &Polynomial) -> bool {
        value.0.values().all(RBig::is_int) && value.atoms().all(|i| !self.atoms[i].is_fraction)
    }

    /// Interval arithmetic, term by term.
    fn evaluate(&self, value: &Polynomial) -> Interval {
        value.0.iter().fold(Interval::default(), |sum, (monomial, coefficient)| {
            let factors = monomial.iter().map(|&i| &self.atoms[i].range);
            let term =
                factors.fold((coefficient.clone(), coefficient.clone()), |a, b| product(&a, b));
            (sum.0 + term.0, sum.1 + term.1)
        })
    }

    pub(super) fn bounds(&self, value: &Polynomial) -> Interval {
        let (mut best, mut form) = (self.evaluate(value), value.clone());
        // Taking off a multiple of the assumed sum may cancel one of its terms.
        if let Some((sum, range)) = &self.assumption {
            for ratio in sum.0.iter().filter_map(|(atoms, c)| Some(value.0.get(atoms)? / c)) {
                let rest = self.evaluate(&(value - &(sum * &Polynomial::constant(ratio.clone()))));
                let part = product(range, &(ratio.clone(), ratio));
                best = meet(best, (rest.0 + part.0, rest.1 + part.1));
            }
        }
        let equation = |i: usize| Some((i, self.atoms[i].equation.as_ref()?));
        while let Some((atom, equation)) = form.atoms().filter_map(equation).max_by_key(|e| e.0) {
            form = form.substitute(atom, equation);
            best = meet(best, self.evaluate(&form));
        }
        if self.is_integer(value) { (best.0.ceil().into(), best.1.floor().into()) } else { best }
    }

    /// Whether a value is a multiple of p. Its denominators are powers of two.
    pub(super) fn vanishes(&self, mut value: Polynomial) -> bool {
        while let Some((monomial, coefficient)) = value.0.pop_last() {
            if monomial.iter().any(|&i| self.atoms[i].is_fraction) {
                return false;
            } else if coefficient.numerator() % IBig::from(self.p) == IBig::ZERO {
                continue;
            }
            // An atom's residue has only older atoms, so no later step makes this monomial again.
            let residue = |(k, &i): (usize, &usize)| Some((k, self.atoms[i].residue.as_ref()?));
            let Some((k, residue)) = monomial.iter().enumerate().find_map(residue) else {
                return false;
            };
            value.add_multiple(
                residue,
                &[&monomial[..k], &monomial[k + 1..]].concat(),
                &coefficient,
            );
        }
        true
    }

    /// The least and the greatest quotient by `2^bits`.
    fn quotients(&self, value: &Polynomial, bits: u32) -> (IBig, IBig) {
        let ((low, high), scale) = (self.bounds(value), power_of_two(-(bits as i32)));
        ((low * &scale).floor(), (high * scale).floor())
    }

    /// An integer modulo `2^bits`, if the quotient is known.
    pub(super) fn unwrapped(&self, value: &Polynomial, bits: u32) -> Option<Polynomial> {
        let (low, high) = self.quotients(value, bits);
        (low == high).then(|| value - &Polynomial::constant(low << bits as usize))
    }

    /// An integer modulo `2^bits`. Congruent ones are brought to one form, and so share an atom.
    pub(super) fn remainder(&mut self, value: &Polynomial, bits: u32) -> Polynomial {
        if let Some(known) = self.unwrapped(value, bits) {
            return known;
        }
        let (mut reduced, mask) = (Polynomial::default(), (IBig::ONE << bits as usize) - IBig::ONE);
        for (monomial, coefficient) in &value.0 {
            reduced.add_term(monomial.clone(), RBig::from(coefficient.numerator() & &mask));
        }
        let twos = reduced.0.values().filter_map(|c| c.numerator().trailing_zeros()).min();
        if let Some(twos @ 1..) = twos.map(|twos| twos as i32) {
            return self.remainder(&reduced.shifted(-twos), bits - twos as u32).shifted(twos);
        } else if reduced != *value {
            return self.remainder(&reduced, bits);
        }
        let source = |i: usize| Some((i, self.atoms[i].low_bits.as_ref()?));
        if let Some((i, (source, _))) = value.atoms().filter_map(source).find(|s| s.1.1 >= bits) {
            return self.remainder(&value.substitute(i, source), bits);
        }
        let (range, low_bits) = ((RBig::ZERO, mask.into()), Some((value.clone(), bits)));
        self.add_once(Origin::Remainder(bits), value, Atom { range, low_bits, ..Atom::default() })
    }

    /// `⌊value / 2^bits⌋`, for an integer.
    pub(super) fn quotient(&mut self, value: &Polynomial, bits: u32) -> Polynomial {
        let (low, high) = self.quotients(value, bits);
        if low == high {
            return Polynomial::constant(low);
        } else if self.may_split && self.assumption.is_none() && &high - &low == IBig::ONE {
            let quotient = low + self.carry;
            let range = (&quotient << bits as usize, ((&quotient + 1) << bits as usize) - 1);
            let range: (IBig, IBig) = range;
            self.assumption = Some((value.clone(), (range.0.into(), range.1.into())));
            return Polynomial::constant(quotient);
        }
        let equation = Some((value - &self.remainder(value, bits)).shifted(-(bits as i32)));
        let (range, residue) = ((low.into(), high.into()), equation.clone());
        self.add_once(
            Origin::Quotient(bits),
            value,
            Atom { range, equation, residue, ..Atom::default() },
        )
    }
}
