//! Shapes, views and errors in a grammar with no actions.

use super::shown;
use super::sound::assert_sound;
use lalr_runtime::{WalkEvent, lalr_mod};
use tree_settings::nodes::{Aliases, Binary, Flags, Item, Setting, Settings, Value};
use tree_settings::{SettingsParser, SyntaxKind, SyntaxLeaf, SyntaxTree, ValueParser};

lalr_mod!(pub tree_settings);

fn parse(text: &str) -> SyntaxTree<'_> {
    let tree = SettingsParser::new().parse_tree(text);
    assert_sound(&tree);
    tree
}

fn text(leaf: Option<SyntaxLeaf<'_>>) -> &str {
    leaf.map_or("none", SyntaxLeaf::text)
}

#[test]
fn tiers_macros_groups_and_inlined_rules_make_no_node() {
    let tree = ValueParser::new().parse_tree("1 - 2 * (3, 4,)");
    let list = "(List '(' (Literal '3') ',' (Literal '4') ',' ')')";
    assert_eq!(shown(&tree), format!("(Binary (Literal '1') '-' (Binary (Literal '2') '*' {list}))"));
    assert_eq!(shown(&parse("[a.b] { }")), "(Settings (Section '[' 'a' '.' 'b' ']' '{' '}'))");
    assert_eq!(shown(&parse(" # nothing")), "(Settings)");
    let lines = "(Settings\n  (Setting\n    \"a\"\n    (Unit)\n    \"=\"\n    (Literal \"1\")\n    \";\"))";
    assert_eq!(format!("{:#}", parse("a = 1;")), lines);
}

#[test]
fn skipped_text_is_cut_into_its_matches_and_lies_outside_the_nodes() {
    let tree = parse("# a\n b /* c */= 1; ");
    let leaves = tree.leaves().map(|leaf| format!("{:?} {:?} in {}", leaf.kind(), leaf.text(), leaf.parent().kind()));
    let wanted = [
        r##"Comment "# a" in Settings"##,
        r#"Whitespace "\n " in Settings"#,
        r#"Name "b" in Setting"#,
        r#"Whitespace " " in Setting"#,
        r#"Comment "/* c */" in Setting"#,
        r#"Equal "=" in Setting"#,
        r#"Whitespace " " in Setting"#,
        r#"Number "1" in Literal"#,
        r#"Semicolon ";" in Setting"#,
        r#"Whitespace " " in Settings"#,
    ];
    assert_eq!(Vec::from_iter(leaves), wanted);
    assert_eq!(Vec::from_iter(tree.root().descendants().map(|node| node.range())), [0..19, 5..18, 6..6, 16..17]);
}

#[test]
fn accessors_tell_parts_of_one_kind_apart() {
    let tree = parse("[a.b.c] { d:e = 1 - 2 | 3; f = (4, 5); } !B G h;");
    let [Item::Section(section), Item::Flags(flags)] = Vec::from_iter(Settings::cast(tree.root()).unwrap().items())[..]
    else {
        panic!("{tree}")
    };
    assert_eq!(Vec::from_iter(section.path().map(SyntaxLeaf::text)), ["a", "b", "c"]);
    let parts = [Flags::a, Flags::b, Flags::f, Flags::g, Flags::last].map(|part| text(part(flags)));
    assert_eq!(parts, ["none", "B", "none", "G", "h"]);

    let [Item::Setting(first), Item::Setting(second)] = Vec::from_iter(section.items())[..] else { panic!("{tree}") };
    assert_eq!((text(first.key()), text(first.unit().unwrap().name())), ("d", "e"));
    let Some(Value::Binary(difference)) = first.value() else { panic!("{tree}") };
    let sides = [difference.left(), difference.right(), first.fallback()].map(|side| side.unwrap().text());
    assert_eq!((sides, text(difference.operator())), (["1", "2", "3"], "-"));
    let Some(Value::List(list)) = second.value() else { panic!("{tree}") };
    assert_eq!(Vec::from_iter(list.items().map(|item| item.text())), ["4", "5"]);
    assert_eq!((second.fallback(), Binary::cast(*list)), (None, None));
}

#[test]
fn a_name_stands_only_for_the_symbols_that_are_selected() {
    let tree = parse("@ a = b c = d; e / f ~ ^");
    let aliases = tree.root().child_nodes().find_map(Aliases::cast).unwrap();
    assert_eq!(Vec::from_iter(aliases.own().map(SyntaxLeaf::text)), ["a", "c"]);
    assert_eq!((text(aliases.first()), aliases.typed().unwrap().text()), ("e", "^"));
}

#[test]
fn an_error_spoils_only_the_construct_that_it_is_in() {
    let (before, after) = ("(Setting 'a' (Unit) '=' (Literal '1') ';')", "(Setting 'z' (Unit) '=' (Literal '9') ';')");
    for (broken, wanted) in [
        ("b = ;", "(Setting 'b' (Unit) '=' (Literal (MISSING Number)) ';')"),
        ("b = 2 $;", "(Setting 'b' (Unit) '=' (Literal '2') (ERROR '$') ';')"),
        ("b = (2;", "(Setting 'b' (Unit) '=' (List '(' (Literal '2') (MISSING ')')) ';')"),
        ("}", "(ERROR '}')"),
    ] {
        let text = format!("a = 1; {broken} z = 9;");
        let tree = parse(&text);
        assert_eq!((shown(&tree), tree.errors().len()), (format!("(Settings {before} {wanted} {after})"), 1));
    }
}

#[test]
fn a_missing_part_is_none_and_left_out_text_is_no_part() {
    let tree = parse("$ a = ; b = $ 1 + 2; $");
    let [first, second] = Vec::from_iter(tree.root().descendants().filter_map(Setting::cast))[..] else { panic!() };
    assert_eq!((first.value(), second.value().unwrap().text()), (None, "1 + 2"));
    assert!(first.child_nodes().last().unwrap().is_missing() && !first.is_missing());
    let kinds = Vec::from_iter(tree.root().child_nodes().map(|node| node.kind()));
    assert_eq!(kinds, [SyntaxKind::Error, SyntaxKind::Setting, SyntaxKind::Setting, SyntaxKind::Error]);
}

#[test]
fn a_text_that_breaks_off_is_completed_or_else_keeps_its_finished_nodes() {
    let count = |depth: usize, kind: SyntaxKind| {
        let text = format!("a = 1; b = {}", "(".repeat(depth));
        parse(&text).root().descendants().filter(|node| node.kind() == kind).count()
    };
    assert_eq!([SyntaxKind::Setting, SyntaxKind::List].map(|kind| count(40, kind)), [2, 40]);
    assert_eq!([SyntaxKind::Settings, SyntaxKind::Setting].map(|kind| count(30_000, kind)), [1, 1]);
}

#[test]
fn a_walk_can_pass_over_a_node() {
    let (tree, mut seen) = (parse("[a] { b = 1; } c = 2;"), String::new());
    let mut walk = tree.walk();
    while let Some(event) = walk.next() {
        match event {
            WalkEvent::Enter(node) if node.kind() == SyntaxKind::Section => walk.skip_children(),
            WalkEvent::Leaf(leaf) => seen += leaf.text(),
            _ => {}
        }
    }
    assert_eq!(seen, " c = 2;");
}

#[test]
fn depth_needs_no_call_stack_and_a_tree_is_shared_between_threads() {
    const DEPTH: usize = 30_000;
    for (middle, errors) in [("", 0), ("$", 1)] {
        let text = "(".repeat(DEPTH) + middle + &")".repeat(DEPTH);
        let tree = ValueParser::new().with_depth_limit(10).parse_tree(&text);
        let read = || {
            assert_eq!((tree.errors().len(), tree.root().descendants().count()), (errors, DEPTH + errors));
            assert_eq!(tree.root().node_at(DEPTH - 1).unwrap().ancestors().count(), DEPTH - 1);
            assert_eq!(format!("{tree:#}").matches("(List").count(), DEPTH);
            drop(tree.clone());
        };
        let small_stack = std::thread::Builder::new().stack_size(128 << 10);
        std::thread::scope(|scope| small_stack.spawn_scoped(scope, read).unwrap().join().unwrap());
        std::thread::scope(|scope| scope.spawn(move || drop(tree)).join().unwrap());
    }
}
