use crate::RingOps;

/// The sum of the products `a[i] * b[i]`.
#[inline]
pub fn dot<R: RingOps>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
    ring.sum(a.iter().zip(b).map(|(a, b)| ring.mul(a, b)))
}

/// `sum[i] += values[i]`.
#[inline]
pub fn add_slice<R: RingOps>(ring: &R, sum: &mut [R::Elem], values: &[R::Elem]) {
    for (sum, value) in sum.iter_mut().zip(values) {
        *sum = ring.add(sum, value);
    }
}

/// `difference[i] -= values[i]`.
#[inline]
pub fn sub_slice<R: RingOps>(ring: &R, difference: &mut [R::Elem], values: &[R::Elem]) {
    for (difference, value) in difference.iter_mut().zip(values) {
        *difference = ring.sub(difference, value);
    }
}

/// `product[i] *= values[i]`.
#[inline]
pub fn mul_slice<R: RingOps>(ring: &R, product: &mut [R::Elem], values: &[R::Elem]) {
    for (product, value) in product.iter_mut().zip(values) {
        *product = ring.mul(product, value);
    }
}

/// `values[i] *= factor`.
#[inline]
pub fn scale<R: RingOps>(ring: &R, values: &mut [R::Elem], factor: &R::Elem) {
    for value in values {
        *value = ring.mul(value, factor);
    }
}

/// `sum[i] += factor * values[i]`.
#[inline]
pub fn add_scaled<R: RingOps>(ring: &R, sum: &mut [R::Elem], factor: &R::Elem, values: &[R::Elem]) {
    for (sum, value) in sum.iter_mut().zip(values) {
        *sum = ring.add(sum, &ring.mul(factor, value));
    }
}
