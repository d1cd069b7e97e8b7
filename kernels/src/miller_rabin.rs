//! Miller and Rabin's test of primality, for every width of integer.

/// Whether `n = odd·2^twos + 1` is a strong probable prime to a base, given `x = base^odd`: whether
/// x is 1, or else one of its first `twos` repeated squares, from x itself, is -1.
///
/// It is a macro because a `const fn` can call no trait.
#[doc(alias = "Miller-Rabin")]
#[macro_export]
macro_rules! miller_rabin {
    (
        $x:ident = $first:expr, $twos:expr, is_one: $is_one:expr, is_minus_one: $is_minus_one:expr,
        square: $square:expr
    ) => {{
        let (mut $x, mut left) = ($first, $twos);
        $is_one || {
            while left > 1 && !$is_minus_one {
                ($x, left) = ($square, left - 1);
            }
            $is_minus_one
        }
    }};
}
