//! The expansion of `frobenius::field!`, which is documented there.
//!
//! It runs the library on run-time fields to check each modulus and to derive its constants, and
//! writes the result as impls of the modulus traits.

#![forbid(unsafe_code)]

mod emit;
mod prime;
mod syntax;
mod tower;
mod unchecked;

use std::collections::BTreeMap;

use proc_macro::{Span, TokenStream};

use crate::emit::Items;
use crate::syntax::{Base, Declaration};
use crate::tower::Checked;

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
        Base::Prime { size, generator } => prime::declare(size, generator.as_ref(), items)?,
        Base::Declared(name) => checked.get(&name.to_string()).cloned().ok_or_else(|| {
            let message = format!(
                "`{name}` is not a checked field of this block, so its extension cannot be checked \
                 here: write `unchecked {name}[…] / (…)`, which makes the check a test"
            );
            Failure::new(name.span(), message)
        })?,
        Base::Unchecked(_) => return unchecked::declare(&declaration.steps, items).map(|()| None),
    };
    for step in &declaration.steps {
        field = field.extend(step, items)?;
    }
    items.alias(&field.type_name);
    Ok(Some(field.renamed(declaration.name.to_string())))
}
