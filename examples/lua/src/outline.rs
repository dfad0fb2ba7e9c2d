//! Lists the functions of a file through the typed views. A broken file has an outline too.

use lrgen_runtime::Span;

use crate::lua::nodes::Statement;
use crate::lua::{Node, Tree};

pub struct Heading {
    /// Of the whole function.
    pub span: Span,
    /// Such as `Account:deposit(amount, ...)`.
    pub signature: String,
}

/// The functions that have names, in the order of their starts.
pub fn outline(tree: &Tree<'_>) -> Vec<Heading> {
    tree.root().descendants().filter_map(heading).collect()
}

fn heading(node: Node<'_>) -> Option<Heading> {
    let (name, body) = match Statement::cast(node)? {
        Statement::Function(function) => {
            let parts = function.name()?.node().tokens().filter(|token| !token.is_trivia());
            (parts.flat_map(|token| token.text()).copied().collect(), function.body()?)
        }
        Statement::LocalFunction(function) => (function.name()?.text().to_vec(), function.body()?),
        _ => return None,
    };
    let parameters = body.parameters()?;
    let parameters: Vec<_> =
        parameters.names().chain(parameters.dots()).map(|name| name.text()).collect();
    let signature =
        format!("{}({})", name.escape_ascii(), parameters.join(&b", "[..]).escape_ascii());
    Some(Heading { span: node.span(), signature })
}
