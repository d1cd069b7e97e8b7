//! The expansion of `frobenius::field!`, which is documented there.
//!
//! It runs the library on run-time fields to check each modulus and to derive its constants, and
//! writes the result as impls of the modulus traits.

#![forbid(unsafe_code)]

mod cfg;
mod emit;
mod finite_field;
#[cfg(feature = "numbers")]
mod number_field;
mod prime;
mod syntax;
mod unchecked;

use std::collections::BTreeMap;

use proc_macro::{Ident, Span, TokenStream, TokenTree};

use crate::emit::Items;
use crate::syntax::{Base, Declaration, Step, unraw};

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

/// Takes the path of the facade crate as one token, the values of the block's `cfg` predicates that
/// are known so far, in brackets, and then the user's declarations.
#[doc(hidden)]
#[proc_macro]
pub fn expand_fields(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let (Some(facade), Some(TokenTree::Group(answers))) = (tokens.next(), tokens.next()) else {
        return TokenStream::new();
    };
    let (answers, tokens) = (answers.stream(), TokenStream::from_iter(tokens));
    let (declarations, syntax_error) = syntax::declarations(tokens.clone());
    let (compiled, absent) = match cfg::partition(&declarations, answers.clone()) {
        Ok(parts) => parts,
        Err(predicate) => return cfg::ask(&predicate, &facade, &answers, &tokens),
    };
    let mut block =
        Block { facade: &facade, absent, checked: BTreeMap::new(), output: TokenStream::new() };
    let failure = block.expand_all(compiled).err().or(syntax_error);
    block.output.extend(failure.as_ref().map(emit::compile_error));
    block.output
}

/// The expansion of one block.
struct Block<'a> {
    facade: &'a TokenTree,
    /// The declarations that `cfg` leaves out.
    absent: Vec<&'a Declaration>,
    checked: BTreeMap<String, Checked>,
    output: TokenStream,
}

impl Block<'_> {
    /// Expands each declaration after its base. It stops at a failure, which those that build on
    /// the failed field would only repeat.
    fn expand_all(&mut self, mut pending: Vec<&Declaration>) -> Result<(), Failure> {
        while !pending.is_empty() {
            let is_to_come = |name: String| {
                !self.checked.contains_key(&name) && pending.iter().any(|d| unraw(&d.name) == name)
            };
            let waits =
                |d: &Declaration| matches!(&d.base, Base::Declared(b) if is_to_come(unraw(b)));
            let declaration = pending.remove(pending.iter().position(|d| !waits(d)).unwrap_or(0));
            let mut items = Items::new(self.facade, declaration);
            if let Some(field) = self.expand(declaration, &mut items)? {
                self.checked.insert(unraw(&declaration.name), field);
            }
            self.output.extend(items.finish());
        }
        Ok(())
    }

    /// Writes the items of one declaration, and gives its field unless that is unchecked.
    fn expand(
        &self,
        Declaration { name, base, steps, .. }: &Declaration,
        items: &mut Items<'_>,
    ) -> Result<Option<Checked>, Failure> {
        let mut field = match base {
            Base::Prime { size, generator } => {
                Checked::Finite(prime::declare(size, generator.as_ref(), items)?)
            }
            Base::Rationals(span) => Checked::rationals(*span)?,
            Base::Declared(base) => self.base(base, items)?,
            Base::Unchecked(_) => return unchecked::declare(steps, items).map(|()| None),
        };
        for step in steps {
            field = field.extend(step, items)?;
        }
        items.alias(&std::mem::replace(field.type_name(), name.to_string()));
        Ok(Some(field))
    }

    /// The field of this name. If `cfg` leaves out a prime field, the name may still be in scope
    /// for the same field from elsewhere, which the output then asserts.
    fn base(&self, name: &Ident, items: &mut Items<'_>) -> Result<Checked, Failure> {
        if let Some(field) = self.checked.get(&unraw(name)) {
            return Ok(field.clone());
        }
        let advice = format!(
            "`{name}` is not a checked field of this block, so its extension cannot be checked \
             here: write `unchecked {name}[…] / (…)`, which makes the check a test"
        );
        match self.absent.iter().rfind(|absent| unraw(&absent.name) == unraw(name)) {
            Some(absent @ Declaration { base: Base::Prime { size, .. }, steps, .. })
                if steps.is_empty() =>
            {
                let mut field = prime::declare(size, None, &mut Items::new(self.facade, absent))?;
                field.type_name = name.to_string();
                field.assert_size(&advice, items);
                Ok(Checked::Finite(field))
            }
            _ => Err(Failure::new(name.span(), advice)),
        }
    }
}
