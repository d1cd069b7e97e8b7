use frobenius::field;

field!(Foreign = Elsewhere[u] / (u^2 + 1));
field!(UnknownName = GF(7)[u] / (x^2 + 1));
field!(NoModulus = GF(7)[u]);
field!(NotMonic = unchecked Elsewhere[u] / (2u^2 + 1));
field!(TooHigh = GF(7)[z] / (z^60000000 + 1));
field!(Indexed = GF(7)[z] / (z^2 + z(1) + 3));

fn main() {}
