//! Turns generated source text into tokens.
//!
//! In that text `__FACADE` stands for the path of the `frobenius` crate, and `__BASE` for the type
//! after `unchecked`: both must keep the tokens that they came as.

use proc_macro::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

use crate::Failure;
use crate::syntax::{Base, Declaration, unraw};

const FACADE: &str = "__FACADE";
const BASE: &str = "__BASE";

/// The items that one declaration expands to.
pub(crate) struct Items<'a> {
    facade: &'a TokenTree,
    declaration: &'a Declaration,
    levels: usize,
    output: TokenStream,
}

impl<'a> Items<'a> {
    pub(crate) fn new(facade: &'a TokenTree, declaration: &'a Declaration) -> Self {
        Self { facade, declaration, levels: 0, output: TokenStream::new() }
    }

    /// Declares the type that carries the modulus of a level, and gives its name. The top level of
    /// `F` gets `FModulus`, and those below it in the same declaration are numbered.
    pub(crate) fn modulus_type(&mut self, is_step: bool) -> String {
        self.levels += usize::from(is_step);
        let field = unraw(&self.declaration.name);
        let is_top = self.levels == self.declaration.steps.len();
        let name = if is_top {
            format!("{field}Modulus")
        } else {
            format!("{field}Modulus{}", self.levels)
        };
        let visibility = &self.declaration.visibility;
        self.source(&format!(
            "#[doc = \"A modulus of `{field}`.\"] #[derive(Clone, Copy, Debug)] {visibility} enum {name} {{}}"
        ));
        name
    }

    /// Adds `type Name = …`, with the user's own attributes and name.
    pub(crate) fn alias(&mut self, type_name: &str) {
        let Declaration { attributes, visibility, name, .. } = self.declaration;
        for attribute in attributes {
            self.source("#");
            self.output.extend([attribute.clone()]);
        }
        self.output.extend(visibility.clone());
        self.source("type");
        self.output.extend([name.clone()]);
        self.source(&format!("= {type_name};"));
    }

    pub(crate) fn finish(self) -> TokenStream {
        self.output
    }

    /// Adds generated text.
    pub(crate) fn source(&mut self, source: &str) {
        let tokens = source.parse().expect("the generated source has balanced brackets");
        let substituted = self.substitute(tokens);
        self.output.extend(substituted);
    }

    fn substitute(&self, tokens: TokenStream) -> TokenStream {
        let replace = |token: TokenTree| match (&token, &self.declaration.base) {
            (TokenTree::Group(group), _) => {
                TokenTree::from(Group::new(group.delimiter(), self.substitute(group.stream())))
                    .into()
            }
            (TokenTree::Ident(name), _) if name.to_string() == FACADE => self.facade.clone().into(),
            (TokenTree::Ident(name), Base::Unchecked(base)) if name.to_string() == BASE => {
                base.clone()
            }
            _ => TokenStream::from(token),
        };
        tokens.into_iter().map(replace).collect()
    }
}

/// The items of an `ExtModulus` impl.
pub(crate) struct ExtModulus<'a> {
    pub(crate) base: &'a str,
    pub(crate) generator: &'a str,
    pub(crate) degree: usize,
    /// Exponents, and variants of `Coefficient`.
    pub(crate) terms: Vec<(usize, String)>,
    pub(crate) frobenius: Vec<String>,
}

impl ExtModulus<'_> {
    /// Writes the impl, and gives the names of the modulus type and of the field.
    pub(crate) fn declare(self, items: &mut Items<'_>) -> (String, String) {
        let Self { base, generator, degree, terms, frobenius } = self;
        let modulus = items.modulus_type(true);
        let terms =
            terms.iter().map(|(exponent, c)| format!("({exponent}, __FACADE::Coefficient::{c}),"));
        let (terms, frobenius) = (String::from_iter(terms), frobenius.join(","));
        items.source(&format!(
            "impl __FACADE::ExtModulus<{base}> for {modulus} {{
                type Degree = __FACADE::typenum::U{degree};
                const NAME: &'static str = {generator:?};
                const TERMS: &'static [(usize, __FACADE::Coefficient<{base}>)] = &[{terms}];
                const FROBENIUS: &'static [{base}] = &[{frobenius}];
            }}
            impl __FACADE::OneBase for {modulus} {{}}"
        ));
        let field = format!("__FACADE::Ext<{base}, {modulus}>");
        (modulus, field)
    }
}

pub(crate) fn compile_error(failure: &Failure) -> TokenStream {
    let at = |mut token: TokenTree, span: Span| {
        token.set_span(span);
        token
    };
    let message = at(Literal::string(&failure.message).into(), failure.span);
    let name: TokenStream = "compile_error!".parse().expect("these are tokens");
    let arguments = Group::new(Delimiter::Brace, message.into());
    name.into_iter().chain([arguments.into()]).map(|token| at(token, failure.span)).collect()
}
