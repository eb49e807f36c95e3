//! JSON, beside LALRPOP and serde_json.

use super::generated::{json_count, json_tree};
use crate::table::{Unit, race, row, time};
use serde::de::IgnoredAny;
use serde_json::Value;

#[derive(Debug, PartialEq)]
pub enum Tree {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Tree>),
    Object(Vec<(String, Tree)>),
}

pub fn unescape(mut text: &str) -> String {
    if !text.bytes().any(|byte| byte == b'\\') {
        return text.to_owned();
    }
    let mut value = String::with_capacity(text.len());
    while let Some((plain, escape)) = text.split_once('\\') {
        value.push_str(plain);
        text = &escape[1..];
        match escape.as_bytes()[0] {
            b'u' => {
                let mut units = vec![u16::from_str_radix(&text[..4], 16).unwrap()];
                text = &text[4..];
                while let Some(more) = text.strip_prefix("\\u") {
                    units.push(u16::from_str_radix(&more[..4], 16).unwrap());
                    text = &more[4..];
                }
                value.push_str(&String::from_utf16_lossy(&units));
            }
            b'b' => value.push('\x08'),
            b'f' => value.push('\x0C'),
            b'n' => value.push('\n'),
            b'r' => value.push('\r'),
            b't' => value.push('\t'),
            itself => value.push(itself.into()),
        }
    }
    value + text
}

/// serde_json rounds some numbers differently, and keeps the last of two members of one name.
fn agrees(tree: &Tree, value: &Value) -> bool {
    match (tree, value) {
        (Tree::Null, Value::Null) => true,
        (Tree::Bool(a), Value::Bool(b)) => a == b,
        (Tree::Number(a), Value::Number(b)) => b.as_f64().is_some_and(|b| (a - b).abs() <= a.abs() * 1e-15),
        (Tree::String(a), Value::String(b)) => a == b,
        (Tree::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| agrees(a, b)),
        (Tree::Object(a), Value::Object(b)) => {
            let last: std::collections::BTreeMap<_, _> = a.iter().map(|(name, member)| (name, member)).collect();
            last.len() == b.len() && last.iter().all(|(name, a)| b.get(*name).is_some_and(|b| agrees(a, b)))
        }
        _ => false,
    }
}

pub fn trees(name: &str, text: &str) {
    let (ours, peer) = (json_tree::ours::JsonParser::new(), json_tree::peer::JsonParser::new());
    let tree = ours.parse(text).unwrap();
    assert!(tree == peer.parse(text).unwrap() && agrees(&tree, &serde_json::from_str(text).unwrap()));
    let [ours, peer, serde] = race([&mut || time(|| ours.parse(text)), &mut || time(|| peer.parse(text)), &mut || {
        time(|| serde_json::from_str::<Value>(text))
    }]);
    let (work, unit) = (format!("JSON to a tree, {name}"), Unit::Throughput(text.len()));
    row(&work, unit, &ours, ("LALRPOP", &peer));
    row(&work, unit, &ours, ("serde_json, `Value`", &serde));
}

pub fn counts(name: &str, text: &str) {
    let (ours, peer) = (json_count::ours::JsonParser::new(), json_count::peer::JsonParser::new());
    assert_eq!(ours.parse(text).unwrap(), peer.parse(text).unwrap());
    let [ours, peer, serde] = race([&mut || time(|| ours.parse(text)), &mut || time(|| peer.parse(text)), &mut || {
        time(|| serde_json::from_str::<IgnoredAny>(text).unwrap())
    }]);
    let (work, unit) = (format!("JSON, no allocation, {name}"), Unit::Throughput(text.len()));
    row(&work, unit, &ours, ("LALRPOP", &peer));
    row(&work, unit, &ours, ("serde_json, `IgnoredAny`", &serde));
}
