//! Which declarations are compiled. A macro cannot evaluate `cfg`, so it asks the compiler: it
//! expands to one call of itself for each answer, and the compiler drops the wrong one.

use std::collections::BTreeMap;

use proc_macro::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::syntax::{Declaration, is_punct, opened, unraw};

/// Splits the declarations into those that are compiled and the others, given the answers so far:
/// one for each distinct predicate, in the order of the block. Or gives the next predicate to ask.
pub(crate) fn partition(
    declarations: &[Declaration],
    answers: TokenStream,
) -> Result<(Vec<&Declaration>, Vec<&Declaration>), TokenStream> {
    let mut answers = answers.into_iter().map(|answer| answer.to_string() == "true");
    let mut known = BTreeMap::new();
    let (mut compiled, mut absent) = (Vec::new(), Vec::new());
    for declaration in declarations {
        let attributes = declaration.attributes.iter().map(|brackets| opened(brackets.stream()));
        let mut is_compiled = true;
        if let Some(predicate) = all(attributes) {
            let text = predicate.to_string();
            is_compiled = known.get(&text).copied().or_else(|| answers.next()).ok_or(predicate)?;
            known.insert(text, is_compiled);
        }
        if is_compiled { &mut compiled } else { &mut absent }.push(declaration);
    }
    Ok((compiled, absent))
}

/// Calls the macro again on the same block, with the value of `predicate` as one more answer.
pub(crate) fn ask(
    predicate: &TokenStream,
    facade: &TokenTree,
    answers: &TokenStream,
    block: &TokenStream,
) -> TokenStream {
    let source = |text: &str| text.parse::<TokenStream>().expect("these are tokens");
    let branch = |(answer, predicate)| {
        let facade = TokenStream::from(facade.clone());
        let answers = group(Delimiter::Bracket, [answers.clone(), source(answer)]);
        [
            source("#"),
            group(Delimiter::Bracket, [call("cfg", [predicate])]),
            facade.clone(),
            source("::__private::expand_fields!"),
            group(Delimiter::Brace, [facade, answers, block.clone()]),
        ]
    };
    let branches = [("true", predicate.clone()), ("false", call("not", [predicate.clone()]))];
    branches.into_iter().flat_map(branch).collect()
}

/// The predicate under which these attributes keep their item, unless they always do.
fn all(attributes: impl Iterator<Item = Vec<TokenTree>>) -> Option<TokenStream> {
    let predicates = Vec::from_iter(attributes.filter_map(|attribute| predicate(&attribute)));
    (!predicates.is_empty()).then(|| call("all", predicates))
}

fn predicate(attribute: &[TokenTree]) -> Option<TokenStream> {
    let [TokenTree::Ident(name), TokenTree::Group(arguments)] = attribute else { return None };
    let arguments = opened(arguments.stream());
    let mut arguments = arguments.split(|token| is_punct(token, ',')).map(<[_]>::to_vec);
    let condition = TokenStream::from_iter(arguments.next()?);
    match unraw(name).as_str() {
        "cfg" => Some(condition),
        "cfg_attr" => Some(call("any", [call("not", [condition]), all(arguments)?])),
        _ => None,
    }
}

/// `name(a, b, …)`.
fn call(name: &str, arguments: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let comma: TokenStream = ",".parse().expect("this is a token");
    let separated = arguments.into_iter().flat_map(|argument| [comma.clone(), argument]).skip(1);
    let name = TokenTree::from(Ident::new(name, Span::call_site()));
    TokenStream::from_iter([name.into(), group(Delimiter::Parenthesis, separated)])
}

fn group(delimiter: Delimiter, parts: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    TokenTree::from(Group::new(delimiter, parts.into_iter().collect())).into()
}
