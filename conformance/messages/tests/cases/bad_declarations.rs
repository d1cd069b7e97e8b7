use frobenius::field;

field!(Foreign = Elsewhere[u] / (u^2 + 1));
field!(UnknownName = GF(7)[u] / (x^2 + 1));
field!(NoModulus = GF(7)[u]);
field!(NotMonic = unchecked Elsewhere[u] / (2u^2 + 1));

fn main() {}
