//! The basis that a field's coordinates refer to, found from its own products.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_traits::{Description, RingOps};

/// The element whose coordinate `index` is one, and whose others are zero.
pub(super) fn element<R: RingOps>(ring: &R, description: Description, index: usize) -> R::Elem {
    let (p, mut element) = (ring.characteristic(), ring.zero());
    let mut words = vec![0; description.words(p)];
    match p {
        [2] => words[index / 64] = 1 << (index % 64),
        _ => words[index * p.len()] = 1,
    }
    ring.import_coordinates(core::slice::from_mut(&mut element), &words);
    element
}

/// The degrees of the steps, if the basis is that of a tower: the monomials in its generators, of
/// which the first one's exponent runs fastest. It takes about a product for each coordinate.
pub(super) fn tower_degrees<R: RingOps>(ring: &R, description: Description) -> Option<Vec<usize>> {
    let n = description.degree;
    if description.has_power_basis {
        return Some(vec![n]);
    }
    let basis = Vec::from_iter((0..n).map(|i| element(ring, description, i)));
    let (mut degrees, mut below) = (Vec::new(), 1);
    while below < n {
        let is_next =
            |(lower, higher): (&R::Elem, &R::Elem)| ring.mul(lower, &basis[below]) == *higher;
        let powers = basis.iter().zip(&basis[below..]).take_while(|&pair| is_next(pair)).count();
        let degree = Some(powers / below + 1).filter(|&degree| degree > 1)?;
        degrees.push(degree);
        below *= degree;
    }
    ring.is_one(&basis[0]).then_some(degrees)
}
