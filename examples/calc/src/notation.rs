//! How this run spells the elements of its ring: by the generators, or under `--bits` as integers.

use std::io::{self, Write};
use std::sync::{Once, OnceLock};

use frobenius::prelude::*;
use frobenius::text::{MAX_DEGREE, Syntax};

/// The ring is read once, before any argument.
static NOTATION: OnceLock<Notation> = OnceLock::new();

#[derive(Default)]
struct Notation {
    /// Each with its degree, lowest first.
    generators: Vec<(String, usize)>,
    is_in_bits: bool,
}

pub(crate) fn choose(generators: Vec<(String, usize)>, is_in_bits: bool) {
    NOTATION.get_or_init(|| Notation { generators, is_in_bits });
}

fn chosen() -> &'static Notation {
    NOTATION.get_or_init(Notation::default)
}

/// The syntax for a text over `ring`, whose free `names` under a given syntax the closure finds.
///
/// Without `--bits`, it warns of an integer that was likely meant as bits.
pub(crate) fn syntax<R: RingOps>(
    ring: &R,
    variables: &[String],
    names: &dyn Fn(Syntax) -> frobenius::Result<Vec<String>>,
) -> Syntax {
    let Notation { generators, is_in_bits } = chosen();
    match (is_in_bits, &generators[..], variables) {
        (true, [], [variable]) => Syntax::new().with_bits([(variable, MAX_DEGREE)]),
        (true, [], _) => Syntax::new().with_bits([("x", MAX_DEGREE)]),
        (true, ..) => Syntax::new().with_bits(generators.clone()),
        (false, ..) => {
            if ring.characteristic() == [2] {
                warn_of_large_integer(names);
            }
            Syntax::new()
        }
    }
}

/// Over GF(2), an integer is a polynomial under `--bits`, even where the text has no variable.
pub(crate) fn with_variable_for_bits(variables: Vec<String>) -> Vec<String> {
    let Notation { generators, is_in_bits } = chosen();
    let is_needed = *is_in_bits && generators.is_empty() && variables.is_empty();
    if is_needed { vec!["x".into()] } else { variables }
}

/// A clause that names the generators, for a user who may have called them otherwise.
pub(crate) fn generators_in_words() -> String {
    match &Vec::from_iter(chosen().generators.iter().map(|(name, _)| format!("`{name}`")))[..] {
        [] => String::new(),
        [name] => format!(": the field's generator is {name}"),
        names => format!(": the field's generators are {}", names.join(", ")),
    }
}

/// Read by its bits, an integer above 1 brings in the name that they stand for.
fn warn_of_large_integer(names: &dyn Fn(Syntax) -> frobenius::Result<Vec<String>>) {
    const WITNESS: &str = "no name";
    static WARNING: Once = Once::new();
    let names = names(Syntax::new().with_bits([(WITNESS, MAX_DEGREE)]));
    if names.is_ok_and(|names| names.iter().any(|name| name == WITNESS)) {
        let warning = "integers count modulo 2 here; to read them by their bits, add --bits";
        WARNING.call_once(|| drop(writeln!(io::stderr(), "frob: warning: {warning}")));
    }
}
