//! The circle FFT over Mersenne-31. It has no plan, so each call makes its twiddle factors.

use p3_circle::{CircleDomain, CircleEvaluations};
use p3_field::integers::QuotientMap;
use p3_matrix::dense::{RowMajorMatrix, RowMajorMatrixView};
use p3_mersenne_31::Mersenne31;
use peer_protocol::{answer, input, serve};

fn read(columns: usize) -> (Vec<Mersenne31>, usize) {
    let values: Vec<Mersenne31> = input::<u32>().into_iter().map(Mersenne31::from_int).collect();
    let log_len = (values.len() / columns).ilog2() as usize;
    (values, log_len)
}

pub fn transform(columns: usize) {
    let (values, log_len) = read(columns);
    let evaluate = |coeffs: Vec<Mersenne31>| {
        CircleEvaluations::evaluate(
            CircleDomain::standard(log_len),
            RowMajorMatrix::new(coeffs, columns),
        )
        .to_cfft_order()
        .values
    };
    let mut values = evaluate(values);
    answer(&values);
    serve(|| values = evaluate(std::mem::take(&mut values)));
}

pub fn extension(columns: usize) {
    let (values, log_len) = read(columns);
    let extend = || {
        let matrix = RowMajorMatrixView::new(&values[..], columns);
        let source = CircleEvaluations::from_natural_order(CircleDomain::standard(log_len), matrix);
        source.extrapolate(CircleDomain::standard(log_len + 1)).to_cfft_order().values
    };
    answer(extend());
    serve(extend);
}
