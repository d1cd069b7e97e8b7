//! Text that reads as an implicit product, and means something else in the program that printed it.
//!
//! Each check takes the text around a token, and gives the cause for refusing it.

use alloc::format;
use alloc::string::String;

use super::characters::{continues_name, is_blank};

/// Functions that other systems print, in any case of letters.
const FUNCTIONS: &str = "abs acos acosh arccos arcsin arctan asin asinh atan atanh binomial cbrt \
    ceil conj conjugate cos cosh cot csc det diff exp expand factor factorial floor gcd inv lcm \
    lift ln log log10 log2 max min pol poly pow power rational root rootof round sec sin sinh sqr \
    sqrt surd tan tanh";

/// How sure it is that a name is a variable or a generator.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Standing {
    /// The ring does not have it.
    Free,
    /// The ring has it.
    Known,
    /// The ring has it, and the writer of the text chose it.
    Declared,
}

/// Checks a name, between the texts `before` and `after`.
pub(super) fn of_name(before: &str, name: &str, after: &str, standing: Standing) -> Option<String> {
    if after.strip_prefix('.').is_some_and(|rest| rest.starts_with(is_digit)) {
        return Some(format!("`{name}.` and a number may be a generator: write its name, or `*`"));
    }
    let next = after.trim_start_matches(is_blank);
    let argument = next.strip_prefix("\\left").unwrap_or(next).strip_prefix('(');
    let is_filled_with = |allowed: &str| {
        let rest = argument.map(|inside| inside.trim_start_matches(|c| allowed.contains(c)));
        rest.is_some_and(|rest| rest.starts_with(')') || rest.starts_with("\\right"))
            && argument.is_some_and(|inside| inside.trim_start().starts_with(is_digit))
    };
    if standing == Standing::Free {
        let (stem, is_indexed) =
            name.split_once('[').map_or((name, false), |(stem, _)| (stem, true));
        let power = next.strip_prefix('^').map(|rest| rest.trim_start_matches(is_digit));
        let has_operand = is_indexed
            || argument.is_some()
            || next.starts_with(|c| continues_name(c) || c == '{')
            || power.is_some_and(|rest| rest.starts_with('('));
        let is_one_of = |names: &str| names.split(' ').any(|word| word.eq_ignore_ascii_case(stem));
        let is_glued_modulus = before.ends_with('(')
            && name.strip_prefix("mod").is_some_and(|n| n.starts_with(is_digit));
        if has_operand && is_one_of("mod modulo") || is_glued_modulus {
            return Some("`mod` is not read: the modulus belongs in the ring".into());
        }
        // `O(x^2)` ends a series, and `Z(2^4)` is GAP's generator of a field.
        if has_operand && is_one_of(FUNCTIONS)
            || name == "O" && argument.is_some()
            || name == "Z" && is_filled_with("0123456789^, ")
        {
            return Some(format!(
                "`{stem}` is a function, and none is read: if it is a variable, write `*` after it"
            ));
        }
    }
    (standing < Standing::Declared && is_filled_with("0123456789 ")).then(|| {
        format!(
            "`{name}(n)` may be a name with an index or a product: write `{name}[n]` or `{name}*n`"
        )
    })
}

/// Checks a number that is `written` so, between the texts `before` and `after`.
pub(super) fn of_number(
    before: &str,
    written: &str,
    after: &str,
    standing: &dyn Fn(&str) -> Standing,
) -> Option<(usize, &'static str)> {
    if written.contains(char::is_alphabetic) {
        return None;
    }
    // LaTeX's `x^2_1` is no 21st power.
    if before.ends_with('^') && written.split('_').skip(1).any(|group| group.len() != 3) {
        return Some((before.len(), "expected a subscript right after its name, as in `x_1^2`"));
    }
    // PARI prints a space before the E.
    let is_decimal = written.trim_end_matches('.').contains('.');
    let letter = if is_decimal { after.trim_start_matches(' ') } else { after };
    let exponent = letter.strip_prefix(['e', 'E'])?;
    let is_notation =
        exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent).starts_with(is_digit);
    let is_glued_decimal = is_decimal && letter.len() == after.len();
    let needed = if is_glued_decimal { Standing::Declared } else { Standing::Known };
    (is_notation && standing(first_word(letter)) < needed).then_some((
        before.len() + written.len(),
        "expected `*10^n`, not `e` notation; before a variable of that name, write `*`",
    ))
}

/// Whether the words on each side of a blank are groups of one hexadecimal number.
pub(super) fn is_spaced_hexadecimal(
    before: &str,
    after: &str,
    standing: &dyn Fn(&str) -> Standing,
) -> bool {
    let trimmed = before.trim_end_matches(is_blank);
    let (left, right) =
        (&trimmed[trimmed.trim_end_matches(continues_name).len()..], first_word(after));
    let is_group = |word: &str, min_len: usize| {
        word.len() >= min_len && is_hexadecimal(word) && standing(word) == Standing::Free
    };
    let is_marked = left.starts_with("0x") || left.starts_with("0X");
    let has_letter = || !left.chars().chain(right.chars()).all(is_digit);
    trimmed.len() < before.len()
        && (is_marked && left.len() > 2 && is_hexadecimal(&left[2..]) && is_group(right, 2)
            || is_group(left, 8) && is_group(right, 4) && has_letter())
}

/// Whether both of these arguments of `\frac` are digits, as in the mixed number `2\frac{1}{2}`.
pub(super) fn is_fraction_of_digits(arguments: &str) -> bool {
    fn after_digits(text: &str) -> Option<&str> {
        match text.trim_start().strip_prefix('{') {
            Some(inside) => inside.trim_start_matches(is_digit).strip_prefix('}'),
            None => text.trim_start().strip_prefix(is_digit),
        }
    }
    after_digits(arguments).and_then(after_digits).is_some()
}

pub(super) fn is_hexadecimal(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn first_word(text: &str) -> &str {
    &text[..text.find(|c| !continues_name(c)).unwrap_or(text.len())]
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}
