//! JSON with pest: its pairs, and then the value.

use pest::Parser;
use pest::iterators::Pair;
use work::json::Value;

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/json.pest"]
struct Json;

#[inline(never)]
pub fn parse_json(text: &str) -> Option<Value<'_>> {
    Json::parse(Rule::document, text).ok()?.next().map(value)
}

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::string => Value::String(pair.as_str()),
        Rule::number => Value::Number(pair.as_str()),
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::object => {
            let mut pairs = pair.into_inner();
            let member = || Some((pairs.next()?.as_str(), value(pairs.next()?)));
            Value::Object(std::iter::from_fn(member).collect())
        }
        Rule::null => Value::Null,
        rule => Value::Bool(rule == Rule::yes),
    }
}
