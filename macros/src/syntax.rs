//! Reads the declarations of a block. Expressions stay text, for the library's reader.

use std::iter::Peekable;
use std::vec::IntoIter;

use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::RingOps;
use proc_macro::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::Failure;

/// `attributes visibility name = base steps`.
pub(crate) struct Declaration {
    pub(crate) attributes: Vec<Group>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) base: Base,
    pub(crate) steps: Vec<Step>,
}

pub(crate) enum Base {
    /// `GF(size)`, and the `generator = …` that ends the declaration.
    Prime { size: Expression, generator: Option<Expression> },
    /// `Q` or `QQ`, unless an earlier declaration took that name.
    Rationals(Span),
    /// A name from the block.
    Declared(Ident),
    /// `unchecked` and any type.
    Unchecked(TokenStream),
}

/// `[generator] / (modulus)`.
pub(crate) struct Step {
    pub(crate) generator: String,
    pub(crate) modulus: Expression,
}

impl Step {
    /// typenum names every number up to this.
    pub(crate) const MAX_DEGREE: usize = 1024;

    /// Reads the modulus over `base`, and gives the field that `extend` checks and makes from it.
    pub(crate) fn extend<R: RingOps>(
        &self,
        base: &R,
        extend: impl FnOnce(&R, &str, &Poly<R::Elem, R>) -> frobenius_traits::Result<R>,
    ) -> Result<R, Failure> {
        let refuse = |error| self.modulus.refuse(&error);
        let polys = PolyRing::with_variable(base.clone(), &self.generator).map_err(refuse)?;
        let modulus = polys.parse_modulus(&self.modulus.text, Self::MAX_DEGREE).map_err(refuse)?;
        extend(base, &self.generator, &modulus).map_err(refuse)
    }
}

pub(crate) struct Expression {
    pub(crate) text: String,
    pub(crate) span: Span,
}

impl Expression {
    /// A compile error at this expression. Columns in its rebuilt text would mean nothing.
    pub(crate) fn refuse(&self, error: &frobenius_traits::Error) -> Failure {
        match error {
            frobenius_traits::Error::Syntax { problem, .. } => Failure::new(self.span, problem),
            _ => Failure::new(self.span, error),
        }
    }
}

/// The declarations before the first syntax error, and that error.
pub(crate) fn declarations(block: TokenStream) -> (Vec<Declaration>, Option<Failure>) {
    let (tokens, mut read) = (Vec::from_iter(block), Vec::new());
    for tokens in tokens.split(|token| is_punct(token, ';')).filter(|tokens| !tokens.is_empty()) {
        match Cursor::new(tokens).declaration(&read) {
            Ok(declaration) => read.push(declaration),
            Err(failure) => return (read, Some(failure)),
        }
    }
    (read, None)
}

struct Cursor {
    tokens: Peekable<IntoIter<TokenTree>>,
    /// Where to point if a token is missing at the end.
    end: Span,
}

impl Cursor {
    fn new(tokens: &[TokenTree]) -> Self {
        let end = tokens.last().map_or_else(Span::call_site, TokenTree::span);
        // Another macro may have passed a name or a visibility inside an invisible group.
        let opened = tokens.iter().flat_map(|token| match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => group.stream(),
            _ => token.clone().into(),
        });
        Self { tokens: Vec::from_iter(opened).into_iter().peekable(), end }
    }

    fn declaration(mut self, earlier: &[Declaration]) -> Result<Declaration, Failure> {
        let mut attributes = Vec::new();
        while self.punct('#') {
            attributes
                .push(self.group(Delimiter::Bracket).ok_or_else(|| self.expected("an attribute"))?);
        }
        let mut visibility = TokenStream::from_iter(self.keyword("pub"));
        if !visibility.is_empty() {
            visibility.extend(self.group(Delimiter::Parenthesis));
        }
        let name = self.ident().ok_or_else(|| self.expected("a name, as in `pub F = GF(7);`"))?;
        if !self.punct('=') {
            return Err(self.expected("`=`"));
        }
        let mut base = self.base(earlier)?;
        let mut steps = Vec::new();
        while let Some(brackets) = self.group(Delimiter::Bracket) {
            steps.push(self.step(&brackets)?);
        }
        match &mut base {
            Base::Prime { generator, .. } if steps.is_empty() && self.punct(',') => {
                *generator = Some(self.generator()?);
            }
            Base::Unchecked(_) if steps.is_empty() => {
                return Err(self.expected("`[z] / (modulus)`"));
            }
            _ => {}
        }
        if self.tokens.peek().is_some() {
            return Err(self.expected("`;`, `[z] / (modulus)`, or after a prime `, generator = g`"));
        }
        Ok(Declaration { attributes, visibility, name, base, steps })
    }

    fn base(&mut self, earlier: &[Declaration]) -> Result<Base, Failure> {
        if let Some(keyword) = self.keyword("unchecked") {
            let is_type = |token: &TokenTree| !is_group(token, Delimiter::Bracket);
            let base: Vec<TokenTree> =
                std::iter::from_fn(|| self.tokens.next_if(is_type)).collect();
            if base.last().is_none_or(|last| is_group(last, Delimiter::Parenthesis)) {
                return Err(Failure::new(
                    keyword.span(),
                    "expected the name of a type after `unchecked`",
                ));
            }
            return Ok(Base::Unchecked(base.into_iter().collect()));
        }
        let name = self.ident().ok_or_else(|| self.expected("`GF(p)`, or the name of a field"))?;
        match name.to_string().as_str() {
            "GF" => {}
            q @ ("Q" | "QQ") if earlier.iter().all(|other| unraw(&other.name) != q) => {
                return Ok(Base::Rationals(name.span()));
            }
            _ => return Ok(Base::Declared(name)),
        }
        let size = self.group(Delimiter::Parenthesis).ok_or_else(|| self.expected("`(p)`"))?;
        Ok(Base::Prime { size: expression(size.stream(), size.span()), generator: None })
    }

    fn step(&mut self, brackets: &Group) -> Result<Step, Failure> {
        let generator = brackets.stream().to_string();
        if !frobenius_traits::text::is_name(&generator) {
            return Err(Failure::new(
                brackets.span(),
                "expected the name of a generator, as in `[z]`",
            ));
        }
        let modulus = self.punct('/').then(|| self.group(Delimiter::Parenthesis)).flatten();
        let modulus = modulus.ok_or_else(|| self.expected("`/ (modulus)`"))?;
        Ok(Step { generator, modulus: expression(modulus.stream(), modulus.span()) })
    }

    fn generator(&mut self) -> Result<Expression, Failure> {
        if self.keyword("generator").is_none() || !self.punct('=') {
            return Err(self.expected("`generator = g`"));
        }
        Ok(expression(self.tokens.by_ref().collect(), self.end))
    }

    fn punct(&mut self, wanted: char) -> bool {
        self.tokens.next_if(|token| is_punct(token, wanted)).is_some()
    }

    fn keyword(&mut self, wanted: &str) -> Option<TokenTree> {
        self.tokens
            .next_if(|token| matches!(token, TokenTree::Ident(name) if name.to_string() == wanted))
    }

    fn ident(&mut self) -> Option<Ident> {
        let TokenTree::Ident(name) = self.tokens.peek()?.clone() else { return None };
        self.tokens.next().map(|_| name)
    }

    fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match self.tokens.next_if(|token| is_group(token, delimiter))? {
            TokenTree::Group(group) => Some(group),
            _ => None,
        }
    }

    fn expected(&mut self, what: &str) -> Failure {
        Failure::new(
            self.tokens.peek().map_or(self.end, TokenTree::span),
            format!("expected {what}"),
        )
    }
}

/// The name without its `r#`.
pub(crate) fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").into()
}

/// The tokens, out of the invisible groups in which other macros pass their fragments.
pub(crate) fn opened(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => opened(group.stream()),
        _ => vec![token],
    };
    tokens.into_iter().flat_map(open).collect()
}

pub(crate) fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

fn expression(tokens: TokenStream, span: Span) -> Expression {
    Expression { text: text(tokens), span }
}

fn text(tokens: TokenStream) -> String {
    let word = |token: TokenTree| match token {
        // What another macro passed is a factor, and no index as in `x(1)`.
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            format!("{{{}}}", text(group.stream()))
        }
        TokenTree::Group(group) => format!("({})", text(group.stream())),
        TokenTree::Literal(literal) => format!(" {} ", number(&literal.to_string())),
        TokenTree::Ident(name) => format!(" {name} "),
        TokenTree::Punct(punct) => punct.to_string(),
    };
    tokens.into_iter().map(word).collect()
}

/// Drops Rust's digit separators. A name that is glued on, as in `2u_1`, keeps its underscores.
fn number(literal: &str) -> String {
    let name = literal.find(char::is_alphabetic).filter(|_| !literal.starts_with("0x"));
    let (digits, name) = literal.split_at(name.unwrap_or(literal.len()));
    digits.replace('_', "") + name
}
