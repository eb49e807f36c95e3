//! Trees beside the other features.

use super::shown;
use super::sound::assert_sound;
use lalr_runtime::lalr_mod;

lalr_mod!(pub tree_bytes);
lalr_mod!(pub tree_extern);
lalr_mod!(tree_generic);
lalr_mod!(pub tree_mixed);
lalr_mod!(tree_names);

fn mixed(text: &str) -> tree_mixed::SyntaxTree<'_> {
    let tree = tree_mixed::LinesParser::new().parse_tree(text);
    assert_sound(&tree);
    tree
}

/// A token for each character but spaces. `?` is the lexer's error.
pub fn characters(text: &str) -> impl Iterator<Item = Result<(u32, char, u32), String>> {
    let item = |(at, own): (usize, char)| (at as u32, own, (at + own.len_utf8()) as u32);
    let items = text.char_indices().filter(|(_, own)| *own != ' ').map(item);
    items.map(|item| if item.1 == '?' { Err("no token".to_owned()) } else { Ok(item) })
}

#[test]
fn one_grammar_gives_values_and_trees_with_layout_forks_and_guards() {
    let text = "with (a):\n  int b\nwith (c)\n";
    assert_eq!(tree_mixed::LinesParser::new().parse(&["int"], text).unwrap(), 3);
    let block =
        "(With 'with' (Group '(' (Word 'a') ')') ':' Newline Indent (Lines (Declare 'int' 'b' Newline)) Dedent)";
    let call = "(Show (Call (Word 'with') '(' (Word 'c') ')') Newline)";
    assert_eq!(shown(&mixed(text)), format!("(Lines {block} {call})"));
    assert_eq!(mixed(text).root().child_nodes().next().unwrap().text(), "with (a):\n  int b");
}

#[test]
fn skipped_text_is_cut_in_the_mode_that_it_was_read_in() {
    let tree = mixed("'~~#{ a/*/**/*/ }' # b");
    let leaves = Vec::from_iter(tree.leaves().filter(|leaf| leaf.is_skipped()).map(|leaf| leaf.text()));
    assert_eq!(leaves, ["~", "~", " ", "/*", "/*", "*/", "*/", " ", " ", "# b"]);
}

#[test]
fn a_tree_has_its_own_way_with_errors_beside_recovery_rules() {
    assert_eq!(shown(&mixed("a :\nb\n")), "(Lines (Show (Word 'a') (ERROR ':') Newline) (Show (Word 'b') Newline))");
}

#[test]
fn bytes() {
    let tree = tree_bytes::FramesParser::new().parse_tree(b"<\xFF\x80>\0\0<>");
    assert_sound(&tree);
    let frames = tree_bytes::nodes::Frames::cast(tree.root()).unwrap().frames();
    assert_eq!(frames.map(|frame| Some(frame.body()?.text())).collect::<Vec<_>>(), [Some(&b"\xFF\x80"[..]), None]);
}

/// Zeroed memory that nothing reads is only address space.
#[test]
#[cfg(target_pointer_width = "64")]
fn a_text_too_large_for_the_offsets_is_refused() {
    let text = vec![0; tree_bytes::SyntaxTree::LONGEST_TEXT + 1];
    let tree = tree_bytes::FramesParser::new().parse_tree(&text);
    let messages = Vec::from_iter(tree.errors().iter().map(|error| error.message().to_string()));
    assert_eq!(messages, ["this text is too large for a tree, which holds up to 4294967294 bytes"]);
    let leaves = Vec::from_iter(tree.leaves().map(|leaf| (leaf.kind(), leaf.range())));
    assert_eq!(leaves, [(tree_bytes::SyntaxKind::Rejected, 0..text.len())]);
}

#[test]
fn tokens_of_another_lexer() {
    let parse = |text| tree_extern::ListParser::new().parse_tree(characters(text), text);
    assert_eq!(shown(&parse(" (1 (2)) ")), "(List '(' (Atom '1') (List '(' (Atom '2') ')') ')')");
    assert_eq!(shown(&parse("(1 é")), "(List '(' (Atom '1') (MISSING ')') (ERROR 'é'))");
    let tree = parse("(1 ? 2)");
    assert_sound(&tree);
    assert_eq!(Vec::from_iter(tree.errors().iter().map(|error| error.message().to_string())), ["no token"]);
}

#[test]
fn wrong_locations_still_give_a_tree_that_spells_the_text() {
    let tokens = [(3, '(', 4), (0, '1', 1), (5, '2', 5), (5, '3', 900), (2, ')', 1)];
    assert_sound(&tree_extern::ListParser::new().parse_tree(tokens, "abc(éé"));
}

#[test]
fn names_that_would_clash_get_a_suffix() {
    use tree_names::SyntaxKind as Kind;
    use tree_names::nodes;
    let tree = tree_names::OptionParser::new().parse_tree("if 1 IF A += x");
    let root = nodes::Option::cast(tree.root()).unwrap();
    assert_eq!(root.cast_().unwrap().kind().unwrap().kind(), Kind::Comment);
    assert_eq!((root.r#type().unwrap().kind(), root.range().unwrap().kind()), (Kind::Error, Kind::ALLNode));
    assert!(matches!(root.self_(), Some(nodes::Iterator::r#fn(_))));
    let kinds = Vec::from_iter(tree.leaves().map(|leaf| leaf.kind()).step_by(2));
    let tokens = [Kind::IfKeywordToken, Kind::Comment, Kind::IfKeyword, Kind::Whitespace, Kind::PlusEqual];
    assert_eq!(kinds, [&tokens[..], &[Kind::Pattern1]].concat());
    assert_eq!(tree.root().leaf_at(2).unwrap().kind(), Kind::WhitespaceText);
    assert!(Kind::ALL.iter().enumerate().all(|(position, &kind)| kind as usize == position));
    assert_eq!([Kind::Self_, Kind::PlusEqual].map(|kind| kind.to_string()), ["Self", "\"+=\""]);
}

pub struct Lent<'a, T>(pub &'a T);

#[test]
fn tokens_whose_bounds_only_a_parameter_implies() {
    let (parser, tokens) = (tree_generic::FirstParser::new(), || [(0, Lent(&7), 1)]);
    assert_eq!(parser.parse(&0, tokens()).ok(), Some(&7));
    assert_eq!(shown(&parser.parse_tree(tokens(), "7")), "(First '7')");
}
