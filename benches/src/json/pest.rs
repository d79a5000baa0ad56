//! pest's parser, and the walk from its pairs to a tree.

use pest::Parser;
use pest::iterators::Pair;

use super::{Member, Value};

#[derive(pest_derive::Parser)]
#[grammar = "json/json.pest"]
pub struct Pest;

#[inline(never)]
pub fn parse(text: &str) -> Option<Value<'_>> {
    Pest::parse(Rule::document, text).ok()?.next().map(value)
}

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::object => Value::Object(pair.into_inner().map(member).collect()),
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::string => Value::String(pair.as_str()),
        Rule::number => Value::Number(pair.as_str()),
        _ => match pair.as_str() {
            "null" => Value::Null,
            word => Value::Bool(word == "true"),
        },
    }
}

fn member(pair: Pair<'_, Rule>) -> Member<'_> {
    let mut parts = pair.into_inner();
    let mut next = || parts.next().expect("a member has a key and a value");
    (next().as_str(), value(next()))
}
