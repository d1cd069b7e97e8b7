//! The expansion of `frobenius::field!`, which is documented there.
//!
//! It runs the library on run-time fields to check each modulus and to derive its constants, and
//! writes the result as impls of the modulus traits.

#![forbid(unsafe_code)]

mod emit;
mod finite_field;
#[cfg(feature = "numbers")]
mod number_field;
mod prime;
mod syntax;
mod unchecked;

use std::collections::BTreeMap;

use proc_macro::{Span, TokenStream};

use crate::emit::Items;
use crate::syntax::{Base, Declaration, Step};

/// A field of this block, whose extensions can be checked here.
#[derive(Clone)]
enum Checked {
    Finite(finite_field::FiniteTower),
    #[cfg(feature = "numbers")]
    Number(number_field::NumberTower),
}

impl Checked {
    /// The field that `Q` or `QQ` names.
    fn rationals(span: Span) -> Result<Self, Failure> {
        #[cfg(feature = "numbers")]
        let field = Some(Self::Number(number_field::NumberTower::rationals()));
        #[cfg(not(feature = "numbers"))]
        let field = None;
        field.ok_or_else(|| Failure::new(span, "number fields need the feature `numbers`"))
    }

    fn extend(self, step: &Step, items: &mut Items<'_>) -> Result<Self, Failure> {
        match self {
            Self::Finite(field) => field.extend(step, items).map(Self::Finite),
            #[cfg(feature = "numbers")]
            Self::Number(field) => field.extend(step, items).map(Self::Number),
        }
    }

    fn type_name(&mut self) -> &mut String {
        match self {
            Self::Finite(field) => &mut field.type_name,
            #[cfg(feature = "numbers")]
            Self::Number(field) => &mut field.type_name,
        }
    }
}

/// A compile error, and the token that it points at.
struct Failure {
    span: Span,
    message: String,
}

impl Failure {
    fn new(span: Span, message: impl ToString) -> Self {
        Self { span, message: message.to_string() }
    }
}

/// Takes the path of the facade crate as one token, and then the user's declarations.
#[doc(hidden)]
#[proc_macro]
pub fn expand_fields(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let Some(facade) = tokens.next() else { return TokenStream::new() };
    let mut checked: BTreeMap<String, Checked> = BTreeMap::new();
    let mut output = TokenStream::new();
    for declaration in syntax::declarations(tokens.collect()) {
        let expanded = declaration.and_then(|declaration| {
            let mut items = Items::new(&facade, &declaration);
            if let Some(field) = expand(&declaration, &checked, &mut items)? {
                checked.insert(declaration.name.to_string(), field);
            }
            Ok(items.finish())
        });
        match expanded {
            Ok(items) => output.extend(items),
            Err(failure) => {
                // What follows may build on the failed field, and would only repeat the error.
                output.extend(emit::compile_error(&failure));
                break;
            }
        }
    }
    output
}

/// Writes the items of one declaration, and gives its field unless that is unchecked.
fn expand(
    declaration: &Declaration,
    checked: &BTreeMap<String, Checked>,
    items: &mut Items<'_>,
) -> Result<Option<Checked>, Failure> {
    let mut field = match &declaration.base {
        Base::Prime { size, generator } => {
            Checked::Finite(prime::declare(size, generator.as_ref(), items)?)
        }
        Base::Declared(name) => match checked.get(&name.to_string()) {
            Some(field) => field.clone(),
            None if ["Q", "QQ"].contains(&&*name.to_string()) => Checked::rationals(name.span())?,
            None => {
                let message = format!(
                    "`{name}` is not a checked field of this block, so its extension cannot be checked \
                 here: write `unchecked {name}[…] / (…)`, which makes the check a test"
                );
                return Err(Failure::new(name.span(), message));
            }
        },
        Base::Unchecked(_) => return unchecked::declare(&declaration.steps, items).map(|()| None),
    };
    for step in &declaration.steps {
        field = field.extend(step, items)?;
    }
    items.alias(&std::mem::replace(field.type_name(), declaration.name.to_string()));
    Ok(Some(field))
}
