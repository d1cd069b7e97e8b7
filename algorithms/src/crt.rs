//! The Chinese remainder theorem, over any Euclidean domain.
//!
//! If `g = s·m + t·n` is the gcd of two moduli, then `x ≡ a (mod m)` and `x ≡ b (mod n)` agree
//! exactly if g divides `b - a`, and then `x = a + m·s·(b - a)/g` modulo the lcm. Longer lists are
//! joined half with half, so that the operands stay balanced.

use alloc::boxed::Box;
use alloc::vec::Vec;

use frobenius_traits::{Error, EuclideanDomain, EuclideanDomainOps, Result, Static};

/// The least solution of the congruences `x ≡ residues[i] (mod moduli[i])`: not negative, or of
/// the lowest degree. The moduli need not be coprime. [`Crt`] solves many such systems.
///
/// ```
/// # use frobenius_algorithms::crt;
/// assert_eq!(crt(&[2i64, 3, 2], &[3, 5, 7]), Ok(23));
/// assert_eq!(crt(&[3i64, 5], &[4, 6]), Ok(11));
/// assert!(crt(&[0i64, 1], &[4, 6]).is_err()); // both even and odd
/// ```
///
/// # Errors
/// Those of [`Crt::new`] and [`Crt::combine`].
#[doc(alias = "Chinese remainder theorem")]
pub fn crt<T: EuclideanDomain>(residues: &[T], moduli: &[T]) -> Result<T> {
    crt_in(&Static::new(), residues, moduli)
}

/// [`crt`] in a ring object.
pub fn crt_in<R: EuclideanDomainOps>(
    ring: &R,
    residues: &[R::Elem],
    moduli: &[R::Elem],
) -> Result<R::Elem> {
    Crt::new_in(ring.clone(), moduli)?.combine(residues)
}

/// The map from the ring modulo the lcm of some moduli to the product of the rings modulo each,
/// and back. It keeps sums and products, and is onto if the moduli are coprime in pairs.
///
/// For k polynomials of degree n in all, each way takes O(M(n)·log k).
#[derive(Clone, Debug)]
pub struct Crt<E, R = Static<E>> {
    ring: R,
    root: Node<E>,
}

/// A run of the moduli.
#[derive(Clone, Debug)]
struct Node<E> {
    count: usize,
    lcm: E,
    halves: Option<Box<Halves<E>>>,
}

#[derive(Clone, Debug)]
struct Halves<E> {
    nodes: [Node<E>; 2],
    gcd: E,
    /// The second modulus over the gcd.
    cofactor: E,
    /// The inverse, modulo the cofactor, of the first modulus over the gcd.
    inverse: E,
}

impl<E: EuclideanDomain> Crt<E> {
    /// The map for these moduli, in the time of about log k extended gcds of their whole size.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if one is zero.
    pub fn new(moduli: &[E]) -> Result<Self> {
        Self::new_in(Static::new(), moduli)
    }
}

impl<E: Clone, R: EuclideanDomainOps<Elem = E>> Crt<E, R> {
    /// [`new`](Crt::new) in a ring object, whose methods may also give [`Error::RingMismatch`].
    pub fn new_in(ring: R, moduli: &[E]) -> Result<Self> {
        ring.check_members(moduli)?;
        Ok(Self { root: Node::new(&ring, moduli)?, ring })
    }

    /// The normal lcm of the moduli, modulo which a solution is unique.
    #[must_use]
    pub fn modulus(&self) -> &E {
        &self.root.lcm
    }

    /// The remainder of `value` by each modulus.
    ///
    /// # Errors
    /// None over a compile-time ring.
    pub fn split(&self, value: &E) -> Result<Vec<E>> {
        self.ring.check_members([value])?;
        let mut residues = Vec::with_capacity(self.root.count);
        self.root.split(&self.ring, value, &mut residues)?;
        Ok(residues)
    }

    /// The least value with these residues, which need not be reduced.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], or [`Error::NoSolution`] if two residues differ modulo the gcd of
    /// their moduli.
    pub fn combine(&self, residues: &[E]) -> Result<E> {
        if residues.len() != self.root.count {
            return Err(Error::length_mismatch(self.root.count, residues.len()));
        }
        self.ring.check_members(residues)?;
        self.root.combine(&self.ring, residues)
    }
}

impl<E: Clone> Node<E> {
    fn new<R: EuclideanDomainOps<Elem = E>>(ring: &R, moduli: &[E]) -> Result<Self> {
        let (lcm, halves) = match moduli {
            [] => (ring.one(), None),
            [modulus] if ring.is_zero(modulus) => return Err(Error::DivisionByZero),
            [modulus] => (ring.normalized(modulus), None),
            _ => {
                let (first, second) = moduli.split_at(moduli.len() / 2);
                let nodes = [Self::new(ring, first)?, Self::new(ring, second)?];
                let bezout = ring.xgcd(&nodes[0].lcm, &nodes[1].lcm);
                let cofactor = ring.div_exact(&nodes[1].lcm, &bezout.gcd)?;
                let lcm = ring.mul(&nodes[0].lcm, &cofactor);
                (
                    lcm,
                    Some(Box::new(Halves { nodes, gcd: bezout.gcd, cofactor, inverse: bezout.s })),
                )
            }
        };
        Ok(Self { count: moduli.len(), lcm, halves })
    }

    fn split<R: EuclideanDomainOps<Elem = E>>(
        &self,
        ring: &R,
        value: &E,
        out: &mut Vec<E>,
    ) -> Result<()> {
        let residue = ring.euclid_remainder(value, &self.lcm)?;
        match &self.halves {
            Some(halves) => {
                halves.nodes.iter().try_for_each(|half| half.split(ring, &residue, out))?
            }
            None => out.extend((self.count == 1).then_some(residue)),
        }
        Ok(())
    }

    fn combine<R: EuclideanDomainOps<Elem = E>>(&self, ring: &R, residues: &[E]) -> Result<E> {
        let Some(Halves { nodes: [first, second], gcd, cofactor, inverse }) =
            self.halves.as_deref()
        else {
            return ring.euclid_remainder(residues.first().unwrap_or(&ring.zero()), &self.lcm);
        };
        let (a, b) = residues.split_at(first.count);
        let (a, b) = (first.combine(ring, a)?, second.combine(ring, b)?);
        let (gap, excess) = ring.div_rem(&ring.sub(&b, &a), gcd)?;
        if !ring.is_zero(&excess) {
            return Err(Error::no_solution("a system of inconsistent congruences"));
        }
        let steps = ring.euclid_remainder(&ring.mul(&gap, inverse), cofactor)?;
        Ok(ring.add(&a, &ring.mul(&first.lcm, &steps)))
    }
}
