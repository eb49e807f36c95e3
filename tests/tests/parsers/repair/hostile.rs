//! Input that no few edits mend. Quadratic work on any of it would take hours.

use super::{items, sums};

#[test]
fn many_open_brackets_are_closed_in_one_repair() {
    let (value, edits) = sums(&format!("{}1", "([2,".repeat(40)));
    assert_eq!(value, Some(vec![2]));
    assert!(edits.len() == 1 && edits[0].ends_with("inserted `)` and 73 more edits"), "{edits:?}");
}

#[test]
fn a_long_run_of_junk_is_one_error() {
    let (value, edits) = sums(&format!("(1 {} 2 + 3; 4;", ",".repeat(300)));
    assert_eq!((value.map(|sums| sums[sums.len() - 1]), edits.len()), (Some(4), 1));
}

#[test]
fn a_million_open_brackets_stop_with_their_error() {
    assert_eq!(sums(&format!("{}1", "(".repeat(1_000_000))), (None, vec!["not repaired".to_owned()]));
}

#[test]
fn errors_on_a_deep_stack_do_not_each_unwind_it() {
    let (_, edits) = sums(&format!("{}1{};", "-".repeat(100_000), ")".repeat(20_000)));
    assert_eq!(edits.len(), 1);
    let (value, edits) = sums(&format!("{}{}1;", "-".repeat(50_000), "---;".repeat(10_000)));
    assert_eq!((value, edits.len()), (Some(vec![1]), 10_000));
}

#[test]
fn errors_do_not_each_read_the_rest_of_the_input_as_a_string() {
    let (value, edits) = items(&"show ; show a; show b;".repeat(10_000));
    assert!(value.is_some() && edits.len() >= 5_000, "{}", edits.len());
}

#[test]
fn garbage_throughout_is_read_to_its_end() {
    let mut random = fastrand::Rng::with_seed(1);
    let garbage: String =
        (0..20_000).map(|_| random.choice("()]+,;-12$".as_bytes()).map_or(' ', |&b| b.into())).collect();
    assert_eq!(sums(&(garbage + "@")).1.iter().filter(|edit| edit.ends_with("@`")).count(), 1);
}
