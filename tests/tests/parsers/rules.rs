//! Rules, actions, repetitions and macros.

lalr_runtime::lalr_mod!(sums);

#[test]
fn actions_compute_the_value() {
    assert_eq!(sums::SumParser::new().parse("1 + 20 + 300"), Ok(321));
}
