//! Reads and writes an [`Order`].

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::str::FromStr;

use frobenius_traits::{Error, Result};

use super::Order;
use crate::notation;

/// How deep orders may nest in a text.
const MAX_NESTING: usize = 32;

const UNKNOWN: Error = Error::invalid_argument(
    "expected a monomial order: lex, grlex, grevlex, weighted(2,1; lex), matrix(1,1; 0,-1) \
     or block(1: lex; 2: grevlex)",
);

impl FromStr for Order {
    type Err = Error;

    /// Also takes `deglex` and `degrevlex`, and any case. A weighted order's ties may be left out,
    /// and are then `grevlex`.
    fn from_str(text: &str) -> Result<Self> {
        read(&text.to_ascii_lowercase(), 0)
    }
}

fn read(text: &str, depth: usize) -> Result<Order> {
    if depth > MAX_NESTING {
        return Err(Error::limit_exceeded("the nesting of an order", MAX_NESTING as u64));
    }
    let (name, parts) = match text.trim().strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, inside)) => (name, split_parts(inside)),
        None => (text, vec![]),
    };
    let row = |text: &&str| -> Result<Vec<i32>> {
        text.split(',').map(|weight| weight.trim().parse().map_err(|_| UNKNOWN)).collect()
    };
    let block = |text: &&str| {
        let (size, order) = text.split_once(':').ok_or(UNKNOWN)?;
        Ok((size.trim().parse().map_err(|_| UNKNOWN)?, read(order, depth + 1)?))
    };
    match (name.trim(), &parts[..]) {
        ("lex", []) => Ok(Order::Lex),
        ("grlex" | "deglex", []) => Ok(Order::Grlex),
        ("grevlex" | "degrevlex", []) => Ok(Order::Grevlex),
        ("weighted", [weights]) => Order::weighted(row(weights)?, Order::Grevlex),
        ("weighted", [weights, ties]) => Order::weighted(row(weights)?, read(ties, depth + 1)?),
        ("matrix", [_, ..]) => Order::matrix(parts.iter().map(row).collect::<Result<Vec<_>>>()?),
        ("block", [_, ..]) => Order::block(parts.iter().map(block).collect::<Result<Vec<_>>>()?),
        _ => Err(UNKNOWN),
    }
}

/// Cuts at the semicolons outside all brackets.
fn split_parts(text: &str) -> Vec<&str> {
    let mut depth: isize = 0;
    let is_cut = |c: char| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        depth == 0 && c == ';'
    };
    text.split(is_cut).collect()
}

impl Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |row: &Vec<i32>| joined(row, ",");
        match self {
            Self::Lex => f.pad("lex"),
            Self::Grlex => f.pad("grlex"),
            Self::Grevlex => f.pad("grevlex"),
            Self::Weighted { weights, ties } => {
                notation::pad(f, format_args!("weighted({}; {ties})", row(weights)))
            }
            Self::Matrix { rows } => {
                notation::pad(f, format_args!("matrix({})", joined(rows.iter().map(row), "; ")))
            }
            Self::Block { blocks } => {
                let parts = blocks.iter().map(|(size, order)| format!("{size}: {order}"));
                notation::pad(f, format_args!("block({})", joined(parts, "; ")))
            }
        }
    }
}

fn joined(parts: impl IntoIterator<Item: Display>, separator: &str) -> String {
    Vec::from_iter(parts.into_iter().map(|part| format!("{part}"))).join(separator)
}
