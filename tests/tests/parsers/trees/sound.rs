//! What holds of every tree. A walk is the reference for all other ways through it.

use lalr_runtime::generated::Input;
use lalr_runtime::{Child, Node, Tree, WalkEvent};
use std::fmt::Debug;

/// Only so many bytes are looked up.
const MOST_OFFSETS: usize = 400;

pub fn assert_sound<K: Copy + Debug, I: Input + ?Sized>(tree: &Tree<'_, K, I>) {
    let (text, mut spelled, mut entered) = (tree.text().bytes(), Vec::<u8>::new(), Vec::new());
    let mut open: Vec<(Node<'_, K, I>, Vec<_>)> = Vec::new();
    for event in tree.walk() {
        let parent = open.last().map(|(node, _)| *node);
        let child = match event {
            WalkEvent::Enter(node) => {
                assert_eq!(node.parent(), parent);
                assert!(node.range().is_empty() || node.range().start == spelled.len(), "{node:?}");
                entered.push(node);
                open.push((node, Vec::new()));
                continue;
            }
            WalkEvent::Leaf(leaf) => {
                assert_eq!((Some(leaf.parent()), leaf.range().start), (parent, spelled.len()), "{leaf:?}");
                assert!(!leaf.is_missing() || leaf.range().is_empty() && !tree.errors().is_empty());
                for offset in leaf.range().take_while(|&offset| offset < MOST_OFFSETS) {
                    assert_eq!((tree.root().leaf_at(offset), tree.root().node_at(offset)), (Some(leaf), parent));
                }
                spelled.extend(leaf.text().bytes());
                Child::Leaf(leaf)
            }
            WalkEvent::Leave(node) => {
                let (innermost, children) = open.pop().unwrap();
                assert_eq!(node, innermost);
                assert!(node.range().is_empty() || node.range().end == spelled.len(), "{node:?}");
                assert_children(node, &children);
                Child::Node(node)
            }
            _ => unreachable!(),
        };
        open.last_mut().into_iter().for_each(|(_, children)| children.push(child));
    }
    assert!(open.is_empty() && spelled == text);
    assert_eq!(Vec::from_iter(tree.root().descendants()), entered);
    assert_eq!((tree.root().range(), tree.root().leaf_at(text.len())), (0..text.len(), None));
}

fn assert_children<K: Copy + Debug, I: Input + ?Sized>(node: Node<'_, K, I>, children: &[Child<'_, K, I>]) {
    assert_eq!(Vec::from_iter(node.children()), children);
    assert!(node.child_nodes().eq(children.iter().filter_map(|child| child.node())));
    let (outer, ranges) = (node.range(), children.iter().map(|child| child.range()));
    assert!(ranges.clone().all(|range| outer.start <= range.start && range.end <= outer.end), "{node:?}");
    assert!(ranges.flat_map(|range| [range.start, range.end]).is_sorted(), "{node:?}");
    let mut with_text = children.iter().filter(|child| !child.range().is_empty());
    let mut edges = [with_text.next(), with_text.next_back()].into_iter().flatten();
    assert!(node.parent().is_none() || !edges.any(|edge| edge.leaf().is_some_and(|leaf| leaf.is_skipped())));
}
