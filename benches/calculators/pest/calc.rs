use std::error::Error;

use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use crate::Variables;

type Value = Result<f64, Box<dyn Error>>;

#[derive(pest_derive::Parser)]
#[grammar = "grammar.pest"]
struct Grammar;

pub fn parse_line(variables: &mut Variables, line: &str) -> Value {
    let operators = PrattParser::new()
        .op(Op::infix(Rule::add, Assoc::Left) | Op::infix(Rule::subtract, Assoc::Left))
        .op(Op::infix(Rule::multiply, Assoc::Left) | Op::infix(Rule::divide, Assoc::Left))
        .op(Op::prefix(Rule::negate))
        .op(Op::infix(Rule::raise, Assoc::Right));
    evaluate(Grammar::parse(Rule::line, line)?.next().unwrap(), &operators, variables)
}

fn evaluate(pair: Pair<Rule>, operators: &PrattParser<Rule>, variables: &mut Variables) -> Value {
    match pair.as_rule() {
        Rule::number => Ok(pair.as_str().parse()?),
        Rule::name => Ok(*variables.get(pair.as_str()).ok_or("unknown variable")?),
        Rule::max => pair.into_inner().try_fold(f64::NEG_INFINITY, |most, next| {
            Ok(most.max(evaluate(next, operators, variables)?))
        }),
        Rule::definition => {
            let mut parts = pair.into_inner();
            let name = parts.nth(1).unwrap().as_str();
            let value = evaluate(parts.next().unwrap(), operators, variables)?;
            variables.insert(name.to_owned(), value);
            Ok(value)
        }
        _ => operators
            .map_primary(|atom| evaluate(atom, operators, variables))
            .map_prefix(|_, value| Ok(-value?))
            .map_infix(|left, operator, right| {
                Ok(match operator.as_rule() {
                    Rule::add => left? + right?,
                    Rule::subtract => left? - right?,
                    Rule::multiply => left? * right?,
                    Rule::divide => left? / right?,
                    _ => left?.powf(right?),
                })
            })
            .parse(pair.into_inner()),
    }
}
