//! Two families of systems, as text.

/// Names of variables, and polynomials in them.
pub(crate) struct System {
    pub(crate) variables: Vec<String>,
    pub(crate) equations: Vec<String>,
}

fn names(count: usize) -> Vec<String> {
    (0..count).map(|i| format!("x{i}")).collect()
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.collect::<Vec<String>>().join("+")
}

/// It has n + 1 variables, and 2^n solutions.
pub(crate) fn katsura(n: usize) -> System {
    let indices = || -(n as i64)..=n as i64;
    let mut equations = vec![sum(indices().map(|i| format!("x{}", i.abs()))) + "-1"];
    for m in 0..n as i64 {
        let within = indices().filter(|i| (m - i).abs() <= n as i64);
        let products = within.map(|i| format!("x{}*x{}", i.abs(), (m - i).abs()));
        equations.push(format!("{}-x{m}", sum(products)));
    }
    System { variables: names(n + 1), equations }
}

/// It has infinitely many solutions if a square divides n.
pub(crate) fn cyclic(n: usize) -> System {
    let variables = names(n);
    let product = |start: usize, len: usize| {
        (start..start + len).map(|i| &variables[i % n][..]).collect::<Vec<&str>>().join("*")
    };
    let mut equations = Vec::from_iter((1..n).map(|len| sum((0..n).map(|i| product(i, len)))));
    equations.push(product(0, n) + "-1");
    System { variables, equations }
}
