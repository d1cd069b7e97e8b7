//! The operations and their flags.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{Arg, Args, Command, CommandFactory, Parser, Subcommand};
use frobenius::Order;

use crate::operations::{ideals, numbers, structures};

/// A calculator for exact algebra.
///
/// An argument is an expression, such as "x^2 - 1/2". A lone - reads it from standard input.
#[derive(Debug, Parser)]
#[command(name = "frob", version)]
pub(crate) struct CommandLine {
    /// The ring of the coefficients: QQ, ZZ, GF(p), GF(p^n), or a tower such as `GF(7)[a]/(a^2+1)`
    /// [default: QQ]
    #[arg(long, global = true, value_name = "RING")]
    pub(crate) over: Option<String>,

    /// In characteristic 2, read an integer as the element with those bits, or over GF(2) as the
    /// polynomial, and write elements as integers
    #[arg(long, global = true)]
    pub(crate) bits: bool,

    #[command(subcommand)]
    pub(crate) operation: Operation,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Operation {
    /// Expand and reduce an expression in any number of variables
    Eval {
        #[command(flatten)]
        variables: Variables,
        expression: String,
    },
    /// Divide f by g: the quotient, then the remainder
    Divrem { f: String, g: String },
    /// The greatest common divisor of f and g
    Gcd {
        #[command(flatten)]
        variables: Variables,
        f: String,
        g: String,
    },
    /// The gcd d of f and g, then s and t with d = s*f + t*g
    Xgcd {
        /// Print the table of Euclid's algorithm first
        #[arg(long)]
        trace: bool,
        f: String,
        g: String,
    },
    /// The inverse of f modulo x^n
    SeriesInv { f: String, n: String },
    /// The values of a polynomial at the powers of a root of unity
    Dft {
        /// A root whose order is the number of coefficients
        root: String,
        /// The coefficients, lowest first
        #[arg(required = true)]
        coefficients: Vec<String>,
    },
    /// The polynomial in x of least degree through some points
    Interpolate {
        /// Each point, followed by the value there
        #[arg(required = true, value_name = "X Y")]
        pairs: Vec<String>,
    },
    /// The least solution of some congruences, of polynomials or over ZZ of integers
    Crt {
        /// Each residue, followed by its modulus
        #[arg(required = true, value_name = "R M")]
        pairs: Vec<String>,
    },
    /// The determinant of the Sylvester matrix of f and g
    Resultant {
        /// The variable to eliminate, if there are several
        #[arg(long)]
        var: Option<String>,
        f: String,
        g: String,
    },
    /// The discriminant of f
    Discriminant {
        /// The variable to eliminate, if there are several
        #[arg(long)]
        var: Option<String>,
        f: String,
    },
    /// Split f into square-free parts, one for each multiplicity
    Squarefree {
        #[command(flatten)]
        variables: Variables,
        f: String,
    },
    /// Split f into irreducible factors
    Factor {
        #[command(flatten)]
        variables: Variables,
        f: String,
    },
    /// The distinct roots of f in the ring
    Roots { f: String },
    /// Whether f is irreducible
    Irreducible {
        #[command(flatten)]
        variables: Variables,
        f: String,
    },
    /// The minimal polynomial of an element, over the prime field
    Minpoly { element: String },
    /// A square root of an element, or "none"
    Sqrt { element: String },
    /// Divide f by several polynomials: each quotient, then the remainder
    Divide {
        #[command(flatten)]
        variables: Variables,
        f: String,
        #[arg(required = true)]
        divisors: Vec<String>,
    },
    #[command(flatten)]
    Numbers(numbers::Operation),
    #[command(flatten)]
    Ideals(ideals::Operation),
    #[command(flatten)]
    Structures(structures::Operation),
}

#[derive(Debug, Args)]
pub(crate) struct Variables {
    /// The variables, largest first [default: those that occur, in alphabetical order]
    #[arg(long, value_delimiter = ',', value_name = "X,Y")]
    pub(crate) vars: Option<Vec<String>>,

    /// The monomial order: lex, grlex, grevlex, "weighted(2,1; lex)", "matrix(1,1; 0,-1)" or
    /// "block(1: lex; 2: grevlex)"
    #[arg(long, default_value = "grevlex")]
    pub(crate) order: Order,
}

impl Operation {
    /// What to show meanwhile, if it may take long and has no progress of its own to report.
    pub(crate) fn long_work(&self) -> Option<&'static str> {
        match self {
            Self::Gcd { .. } | Self::Xgcd { .. } => Some("finding the gcd"),
            Self::Resultant { .. } | Self::Discriminant { .. } => Some("eliminating"),
            Self::Squarefree { .. } | Self::Factor { .. } | Self::Irreducible { .. } => {
                Some("factoring")
            }
            Self::Roots { .. } => Some("finding the roots"),
            _ => None,
        }
    }

    /// Every argument that is an expression.
    pub(crate) fn arguments_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Eval { expression: f, .. }
            | Self::Discriminant { f, .. }
            | Self::Squarefree { f, .. }
            | Self::Minpoly { element: f }
            | Self::Sqrt { element: f }
            | Self::Factor { f, .. }
            | Self::Roots { f }
            | Self::Irreducible { f, .. } => {
                vec![f]
            }
            Self::Divrem { f, g }
            | Self::Gcd { f, g, .. }
            | Self::Resultant { f, g, .. }
            | Self::Xgcd { f, g, .. }
            | Self::SeriesInv { f, n: g } => {
                vec![f, g]
            }
            Self::Interpolate { pairs } | Self::Crt { pairs } => pairs.iter_mut().collect(),
            Self::Dft { root: first, coefficients: rest }
            | Self::Divide { f: first, divisors: rest, .. } => {
                std::iter::once(first).chain(rest).collect()
            }
            Self::Numbers(operation) => operation.arguments_mut(),
            Self::Ideals(operation) => operation.arguments_mut(),
            Self::Structures(operation) => operation.arguments_mut(),
        }
    }
}

impl CommandLine {
    /// Parses the program's arguments, or exits with status 2.
    pub(crate) fn read() -> Self {
        let line = Self::parse_from(flags_first(&Self::command(), std::env::args_os()));
        if let Operation::Interpolate { pairs } | Operation::Crt { pairs } = &line.operation
            && pairs.len() % 2 == 1
        {
            Self::command()
                .error(ErrorKind::WrongNumberOfValues, "expected arguments in pairs")
                .exit();
        }
        line
    }
}

/// Moves the expressions behind a `--`, so that `-x^2` is no flag, while a flag may still follow
/// an expression and a mistyped one is still an error.
fn flags_first(command: &Command, mut words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut front, mut back) = (Vec::from_iter(words.next()), Vec::new());
    let mut operation: &Command = command;
    while let Some(word) = words.next() {
        let text = word.to_string_lossy();
        if text == "--" {
            back.extend(words.by_ref());
        } else if let Some(flag) = text.strip_prefix("--") {
            let wants_value = takes_value(command, flag);
            front.push(word);
            front.extend(wants_value.then(|| words.next()).flatten());
        } else if operation.has_subcommands() || (text == "-h" && back.is_empty()) {
            operation = operation.find_subcommand(&word).unwrap_or(operation);
            front.push(word);
        } else {
            back.push(word);
        }
    }
    if !back.is_empty() {
        front.push("--".into());
    }
    front.into_iter().chain(back).collect()
}

fn takes_value(command: &Command, flag: &str) -> bool {
    let is_it = |arg: &Arg| arg.get_long() == Some(flag) && arg.get_action().takes_values();
    command.get_arguments().any(is_it)
        || command.get_subcommands().any(|sub| takes_value(sub, flag))
}
