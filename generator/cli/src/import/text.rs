//! Writes the spec. What cannot be translated stays in it as comments.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use lrgen::grammar::{
    Associativity, Grammar, NonterminalId, Production, ProductionId, Symbol, TerminalId,
};
use lrgen::lr::Algorithm;
use lrgen::spec::Spec;
use lrgen::spec::yacc::Remains;
use lrgen_source::{Sources, Span};

use super::names::{Names, mid_rule_actions};
use super::silent::{Losses, SilentChoices};

const HEADER: &str = "\
// Imported from yacc. To port: a pattern for each token that has none, a `skip` for white space,
// and the types and actions that stand in comments.";

pub struct Translation<'a> {
    grammar: &'a Grammar,
    algorithm: Algorithm,
    remains: &'a Remains,
    sources: &'a Sources,
    choices: &'a SilentChoices,
    prefers_shift: bool,
    names: Names,
}

impl Display for Translation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}")?;
        self.passed_over(f)?;
        if self.algorithm != Algorithm::default() {
            writeln!(f, "\noption algorithm = {};", self.algorithm.name())?;
        }
        self.tokens(f)?;
        self.precedence(f)?;
        let grammar = self.grammar;
        let by_head = grammar.productions_by_head();
        for (id, _) in grammar.nonterminals.entries().filter(|(_, rule)| !rule.is_helper) {
            self.rule(f, id, &by_head[id])?;
            for &production in &by_head[id] {
                for action in mid_rule_actions(grammar, &grammar.productions[production]) {
                    self.rule(f, action, &by_head[action])?;
                }
            }
        }
        Ok(())
    }
}

impl<'a> Translation<'a> {
    pub fn new(
        (spec, remains): &'a (Spec, Remains),
        sources: &'a Sources,
        choices: &'a SilentChoices,
        prefers_shift: bool,
    ) -> Self {
        let (grammar, algorithm) = (&spec.grammar, spec.options.algorithm);
        let names = Names::new(grammar, remains.end_name.as_deref().unwrap_or("YYEOF"), sources);
        Translation { grammar, algorithm, remains, sources, choices, prefers_shift, names }
    }

    fn passed_over(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if !self.remains.passed_over.is_empty() {
            writeln!(f, "//\n// Left in the yacc file:")?;
        }
        for &span in &self.remains.passed_over {
            let (first, text) = (self.sources.line(span), self.sources.slice(span));
            let opening = text.lines().next().unwrap_or_default().trim_end();
            match text.lines().count() {
                0 | 1 => writeln!(f, "//   line {first}: {opening}")?,
                count => writeln!(f, "//   lines {first}-{}: {opening} ...", first + count - 1)?,
            }
        }
        Ok(())
    }

    fn tokens(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut gap = "\n";
        for (id, terminal) in self.grammar.terminals.entries() {
            let Some(name) = self.names.declared(id) else { continue };
            write!(f, "{}token {name}", std::mem::take(&mut gap))?;
            terminal.display_name.iter().try_for_each(|shown| write!(f, " {shown:?}"))?;
            terminal.literal.iter().try_for_each(|text| write!(f, " = {text:?}"))?;
            writeln!(f, ";{}", self.type_comment(Symbol::Terminal(id)))?;
            if id == self.grammar.end() {
                writeln!(f, "// Take {name} out of the rules: a parser reads all of its input.")?;
            }
        }
        Ok(())
    }

    fn precedence(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let members: Vec<_> = self.names.ranked().collect();
        if members.is_empty() {
            return Ok(());
        }
        writeln!(f, "\nprecedence {{")?;
        for level in members.chunk_by(|one, next| one.0.level == next.0.level) {
            let keyword = match level[0].0.associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::None => "none",
                Associativity::Unspecified => "level",
            };
            let names: Vec<_> = level.iter().map(|(_, name)| name.as_str()).collect();
            writeln!(f, "    {keyword} {};", names.join(" "))?;
        }
        writeln!(f, "}}")
    }

    fn rule(&self, f: &mut Formatter<'_>, id: NonterminalId, all: &[ProductionId]) -> fmt::Result {
        writeln!(f)?;
        let comments = self.remains.comments.get(&id).map_or("", |&span| self.sources.slice(span));
        for line in comments.lines().map(without_delimiters).filter(|line| !line.is_empty()) {
            writeln!(f, "// {line}")?;
        }
        let visibility = if self.grammar.starts.contains(&id) { "pub " } else { "" };
        let head = Symbol::Nonterminal(id);
        writeln!(f, "{visibility}{} ={}", self.names.of(head), self.type_comment(head))?;
        for &production in all {
            self.alternative(f, &self.grammar.productions[production])?;
            self.remains.actions[production].map_or(Ok(()), |code| self.action(f, code))?;
        }
        writeln!(f, "    ;")
    }

    fn alternative(&self, f: &mut Formatter<'_>, production: &Production) -> fmt::Result {
        let inherited = self.grammar.inherited_precedence(production);
        let mut words = Vec::new();
        if let Some(own) = production.precedence.filter(|&own| Some(own) != inherited) {
            words.push(format!("#[prec({})]", self.names.of_precedence(own)));
        }
        if let Some(losses) = self.choices.losses(production) {
            words.extend(self.conflicts(f, losses, self.prefers_shift || losses.must_settle)?);
        }
        let body = production.body.iter().zip(&production.symbol_spans);
        words.extend(body.map(|(&symbol, &span)| self.symbol(symbol, span)));
        words.extend(production.body.is_empty().then(|| "()".to_owned()));
        writeln!(f, "    | {}", words.join(" "))
    }

    /// Writes a comment on each conflict that stays, and gives the attribute that settles the rest.
    fn conflicts(
        &self,
        f: &mut Formatter<'_>,
        losses: &Losses,
        settle: bool,
    ) -> Result<Option<String>, fmt::Error> {
        for (winner, lookaheads) in &losses.to_reduction {
            let lookaheads = self.list(lookaheads);
            writeln!(f, "    // conflict: on {lookaheads}, yacc prefers an earlier `{winner}`")?;
        }
        let mut shifted = losses.to_shift.clone();
        let end = self.grammar.end();
        if self.names.declared(end).is_none() && shifted.remove(&end) {
            writeln!(f, "    // conflict: at the end of input, yacc accepts")?;
        }
        let attribute = format!("#[prefer_shift({})]", self.list(&shifted));
        if !shifted.is_empty() && !settle {
            writeln!(f, "    // conflict: yacc shifts, as {attribute} would")?;
        }
        Ok((!shifted.is_empty() && settle).then_some(attribute))
    }

    fn list(&self, terminals: &BTreeSet<TerminalId>) -> String {
        let name = |&id: &TerminalId| match self.names.declared(id) {
            None if id == self.grammar.end() => "the end of input",
            _ => self.names.of(Symbol::Terminal(id)),
        };
        terminals.iter().map(name).collect::<Vec<_>>().join(", ")
    }

    /// A token with both a name and a text goes by the one that was written.
    fn symbol(&self, symbol: Symbol, written: Span) -> String {
        if let Symbol::Terminal(id) = symbol
            && let Some(text) = &self.grammar.terminals[id].literal
            && self.sources.slice(written).starts_with('"')
        {
            return format!("{text:?}");
        }
        self.names.of(symbol).to_owned()
    }

    fn action(&self, f: &mut Formatter<'_>, code: Span) -> fmt::Result {
        let code = self.sources.slice(code).replace('\t', "    ");
        let indent = |line: &str| line.bytes().take_while(|&byte| byte == b' ').count();
        let later = code.lines().skip(1).filter(|line| !line.trim().is_empty());
        let margin = later.map(indent).min().unwrap_or(0);
        for line in code.lines() {
            let comment = format!("// {}", &line[margin.min(indent(line))..]);
            writeln!(f, "        {}", comment.trim_end())?;
        }
        Ok(())
    }

    fn type_comment(&self, symbol: Symbol) -> String {
        let Some(&span) = self.remains.types.get(&symbol) else { return String::new() };
        let words: Vec<_> = self.sources.slice(span).split_whitespace().collect();
        format!(" // <{}>", words.join(" "))
    }
}

fn without_delimiters(comment: &str) -> &str {
    let inner = comment.trim().trim_end_matches("*/");
    inner.trim_start_matches(['/', '*']).trim()
}
