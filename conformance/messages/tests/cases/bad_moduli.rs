use frobenius::field;

field!(Composite = GF(2^128 + 1));
field!(SmallFactor = GF(2^255 - 17));
field!(StrongPseudoprime = GF(3215031751));
field!(PrimePower = GF(2^8));
field!(FirstLevel = GF(5)[a] / (a^2 + 1));
field!(Binary = GF(2)[z] / (z^4 + z^2 + 1));
field! {
    Fq = GF(7);
    Fq2 = Fq[u] / (u^2 + 1);
    LaterLevel = Fq2[v] / (v^2 - u);
}
field!(NoGenerator = GF(2^255 - 19), generator = 3);

fn main() {}
