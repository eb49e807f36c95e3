//! A grammar with some 50 keywords and 7 tiers of operators, beside LALRPOP.

use super::generated::{sql, sql_forking, sql_soft};
use crate::table::{Unit, race, row, time};

pub fn mix(tag: u64, left: u64, right: u64) -> u64 {
    (left.rotate_left(7) ^ right.rotate_left(29)).wrapping_mul(31).wrapping_add(tag)
}

pub fn run(script: &str) {
    let (ours, peer) = (sql::ours::ScriptParser::new(), sql::peer::ScriptParser::new());
    let lines: Vec<&str> = script.lines().collect();
    for (work, pieces) in [("SQL, no allocation", &[script][..]), ("SQL, one line for each call", &lines)] {
        let by_ours = || pieces.iter().fold(0, |hash, piece| mix(0, hash, ours.parse(piece).unwrap()));
        let by_peer = || pieces.iter().fold(0, |hash, piece| mix(0, hash, peer.parse(piece).unwrap()));
        assert_eq!(by_ours(), by_peer());
        let [ours, peer] = race([&mut || time(by_ours), &mut || time(by_peer)]);
        row(work, Unit::Throughput(script.len()), &ours, ("LALRPOP", &peer));
    }
    let forking = sql_forking::ScriptParser::new();
    assert_eq!(forking.parse(script), ours.parse(script));
    let [forking, plain] = race([&mut || time(|| forking.parse(script)), &mut || time(|| ours.parse(script))]);
    row("SQL, with a fork that the input never reaches", Unit::Throughput(script.len()), &forking, ("no fork", &plain));
    let soft = sql_soft::ScriptParser::new();
    assert_eq!(soft.parse(script), ours.parse(script));
    let [soft, plain] = race([&mut || time(|| soft.parse(script)), &mut || time(|| ours.parse(script))]);
    row("SQL, with every token soft", Unit::Throughput(script.len()), &soft, ("none soft", &plain));
}
