//! The rules of Lua that no grammar can state: of `break`, `goto`, `...` and attributes.

use std::collections::HashMap;

use lrgen_runtime::tree::Event;

use crate::lua::nodes::{self, Statement, Variable};
use crate::lua::{Leaf, Node, NodeKind, Tree};

pub struct Violation {
    pub offset: usize,
    pub message: String,
}

/// What is wrong with a tree that has no syntax error, in the order of the text.
pub fn check(tree: &Tree<'_>) -> Vec<Violation> {
    let mut checker = Checker::default();
    checker.function.takes_dots = true;
    for event in tree.walk() {
        match event {
            Event::Enter(node) => _ = checker.enter(node),
            Event::Leave(node) => checker.leave(node),
            _ => {}
        }
    }
    checker.leave_function();
    checker.violations.sort_by_key(|violation| violation.offset);
    checker.violations
}

#[derive(Default)]
struct Checker<'t> {
    function: Function<'t>,
    outer_functions: Vec<Function<'t>>,
    /// The variables in scope, in the order of their declarations.
    locals: Vec<(&'t [u8], usize)>,
    /// Whether each variable of a name is constant; the last one hides the others.
    constants: HashMap<&'t [u8], Vec<bool>>,
    violations: Vec<Violation>,
}

#[derive(Default)]
struct Function<'t> {
    takes_dots: bool,
    /// The bodies of the loops that are open.
    loops: usize,
    /// The block of the latest label of each name.
    labels: HashMap<&'t [u8], Node<'t>>,
    /// The names in `goto`s that wait for a later label.
    jumps: HashMap<&'t [u8], Vec<Leaf<'t>>>,
}

fn is_loop_body(block: Node<'_>) -> bool {
    use NodeKind::{GenericFor, NumericFor, Repeat, While};
    block
        .parent()
        .is_some_and(|node| matches!(node.kind(), While | Repeat | NumericFor | GenericFor))
}

fn is_before_until(block: Node<'_>) -> bool {
    block.parent().is_some_and(|node| node.kind() == NodeKind::Repeat)
}

impl<'t> Checker<'t> {
    fn report(&mut self, name: Leaf<'_>, problem: &str) {
        let message = format!("\"{}\" {problem}", name.text().escape_ascii());
        self.violations.push(Violation { offset: name.span().start, message });
    }

    fn enter(&mut self, node: Node<'t>) -> Option<()> {
        match node.kind() {
            NodeKind::FunctionBody => self.enter_function(nodes::FunctionBody::cast(node)?)?,
            NodeKind::Block if is_loop_body(node) => {
                self.function.loops += 1;
                match Statement::cast(node.parent()?)? {
                    Statement::NumericFor(head) => self.declare(head.name()?.text(), node, false),
                    Statement::GenericFor(head) => {
                        head.names().for_each(|name| self.declare(name.text(), node, false));
                    }
                    _ => {}
                }
            }
            NodeKind::Dots if !self.function.takes_dots => {
                // The one mistake is in the parameters.
                self.function.takes_dots = true;
                self.report(node.tokens().next()?, "is not a parameter of this function");
            }
            _ => self.enter_statement(Statement::cast(node)?)?,
        }
        Some(())
    }

    fn enter_statement(&mut self, statement: Statement<'t>) -> Option<()> {
        let node = statement.node();
        match statement {
            Statement::Break(_) if self.function.loops == 0 => {
                self.report(node.tokens().next()?, "is outside a loop");
            }
            Statement::Goto(jump) => {
                let name = jump.label()?;
                if !self.is_visible(name) {
                    self.function.jumps.entry(name.text()).or_default().push(name);
                }
            }
            Statement::Label(label) => self.place_label(label.name()?, node.parent()?),
            Statement::LocalFunction(function) => {
                self.declare(function.name()?.text(), node, false)
            }
            Statement::Function(function) => {
                let name = function.name()?;
                if name.path().count() == 1 && name.method().is_none() {
                    self.assign(name.path().next()?);
                }
            }
            Statement::Assignment(assignment) => {
                for target in assignment.targets() {
                    if let Variable::Name(variable) = target {
                        self.assign(variable.name()?);
                    }
                }
            }
            _ => {}
        }
        Some(())
    }

    fn leave(&mut self, node: Node<'t>) {
        match node.kind() {
            NodeKind::FunctionBody => self.leave_function(),
            NodeKind::Block => self.function.loops -= usize::from(is_loop_body(node)),
            NodeKind::Local => return self.declare_all(node),
            NodeKind::Repeat => {}
            _ => return,
        }
        // The condition after `until` sees the variables of the block.
        if node.kind() != NodeKind::Block || !is_before_until(node) {
            while let Some((name, _)) = self.locals.pop_if(|(_, at)| *at >= node.span().start) {
                self.constants.entry(name).or_default().pop();
            }
        }
    }

    fn enter_function(&mut self, body: nodes::FunctionBody<'t>) -> Option<()> {
        self.outer_functions.push(std::mem::take(&mut self.function));
        let (node, parameters) = (body.node(), body.parameters()?);
        self.function.takes_dots = parameters.dots().is_some();
        parameters.names().for_each(|name| self.declare(name.text(), node, false));
        nodes::Function::cast(node.parent()?)?.name()?.method()?;
        self.declare(b"self", node, false);
        Some(())
    }

    fn leave_function(&mut self) {
        let outer = self.outer_functions.pop().unwrap_or_default();
        for jumps in std::mem::replace(&mut self.function, outer).jumps.into_values() {
            jumps.first().inspect(|&&name| self.report(name, "is not a visible label"));
        }
    }

    fn declare(&mut self, name: &'t [u8], at: Node<'_>, is_constant: bool) {
        self.locals.push((name, at.span().start));
        self.constants.entry(name).or_default().push(is_constant);
    }

    fn declare_all(&mut self, statement: Node<'t>) {
        let mut closes = false;
        for local in statement.child_nodes().filter_map(nodes::LocalName::cast) {
            let attribute = local.attribute();
            match attribute.map(|attribute| (attribute, attribute.text())) {
                None | Some((_, b"const")) => {}
                Some((_, b"close")) if !closes => closes = true,
                Some((second, b"close")) => self.report(second, "may stand only once in a list"),
                Some((other, _)) => self.report(other, "is no attribute; use const or close"),
            }
            local.name().inspect(|name| self.declare(name.text(), statement, attribute.is_some()));
        }
    }

    fn assign(&mut self, name: Leaf<'t>) {
        if self.constants.get(name.text()).is_some_and(|all| all.last() == Some(&true)) {
            self.report(name, "is a constant, and cannot be assigned to");
        }
    }

    /// Whether an earlier label has this name, in a block that is still open.
    fn is_visible(&self, name: Leaf<'_>) -> bool {
        let block = self.function.labels.get(name.text());
        block.is_some_and(|block| name.span().start < block.span().end)
    }

    fn place_label(&mut self, name: Leaf<'t>, block: Node<'t>) {
        if self.is_visible(name) {
            return self.report(name, "is a label already");
        }
        self.function.labels.insert(name.text(), block);
        let jumps = self.function.jumps.entry(name.text()).or_default();
        let inside = jumps.partition_point(|jump| jump.span().start < block.span().start);
        let Some(first) = jumps.drain(inside..).next() else { return };
        // Variables end at the last statement of their block that does something.
        let is_idle = |node: &Node<'_>| matches!(node.kind(), NodeKind::Label | NodeKind::Empty);
        let is_last =
            || block.child_nodes().rev().take_while(is_idle).any(|node| node == name.parent());
        if self.locals.last().is_some_and(|&(_, at)| at > first.span().start)
            && (is_before_until(block) || !is_last())
        {
            self.report(first, "lies in the scope of a local variable that this jump passes");
        }
    }
}
