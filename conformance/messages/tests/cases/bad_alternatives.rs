// 2 is a square modulo 7, and not modulo 5.
use frobenius::field;

field! {
    #[cfg(true)] A = GF(7);
    #[cfg(false)] A = GF(5);
    A2 = A[u] / (u^2 - 2);
}

macro_rules! declare {
    ($(#[$m:meta] $p:expr;)*) => {
        field!($(#[$m] B = GF($p);)* B2 = B[u] / (u^2 - 2));
    };
}
declare!(#[cfg(true)] 7; #[cfg_attr(true, cfg(false))] 5;);

type C = frobenius::Fp16<7>;
field! {
    #[cfg(false)] C = GF(5);
    C2 = C[u] / (u^2 - 2);
}

fn main() {}
