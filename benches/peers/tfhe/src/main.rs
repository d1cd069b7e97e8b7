//! tfhe-ntt, on aligned buffers. Arguments: `forward` or `product`, and the prime.

use aligned_vec::AVec;
use peer_protocol::{answer, argument, input, serve};
use tfhe_ntt::{prime32, prime64};

/// Its transform is negacyclic. So the answer starts with the transform of x, which lists the
/// points, and goes on with that of the input.
macro_rules! forward {
    ($module:ident, $word:ty) => {{
        let mut values: AVec<$word> = AVec::from_slice(64, &input());
        let plan = $module::Plan::try_new(values.len(), argument(2)).expect("a plan");
        let mut points: Vec<$word> = (0..values.len()).map(|i| <$word>::from(i == 1)).collect();
        plan.fwd(&mut points);
        plan.fwd(&mut values);
        answer(points.iter().chain(values.iter()));
        serve(|| plan.fwd(&mut values));
    }};
}

/// The input is two factors of one length. Only the three transforms and the pointwise product are
/// timed: no allocation, and no copy.
fn product() {
    let factors: Vec<u32> = input();
    let n = factors.len();
    let plan = prime32::Plan::try_new(n, argument(2)).expect("a plan");
    let padded = |half: &[u32]| AVec::<u32>::from_slice(64, &[half, &vec![0; n / 2]].concat());
    let (mut a, mut b) = (padded(&factors[..n / 2]), padded(&factors[n / 2..]));
    let mut multiply = |a: &mut [u32]| {
        plan.fwd(a);
        plan.fwd(&mut b);
        plan.mul_assign_normalize(a, &b);
        plan.inv(a);
    };
    multiply(&mut a);
    answer(&a[..n - 1]);
    serve(|| multiply(&mut a));
}

fn main() {
    match argument::<String>(1).as_str() {
        "forward" if argument::<u64>(2) >> 32 == 0 => forward!(prime32, u32),
        "forward" => forward!(prime64, u64),
        "product" => product(),
        other => panic!("unknown work: {other}"),
    }
}
