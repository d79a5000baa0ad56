//! What tools do with a tree: named skips, places, comments and rewrites.

use gaur::{Node, OwnedTree};
use notes::view::{Argument, Calls};
use notes::{TreeKind, parse_tree, parse_with_tree};

gaur::include_module!(notes);

const TEXT: &str = "# one\nf(a, (* two\n*) g()); # three\n# four\nh(b @five@); # six";

fn texts<'t>(nodes: impl IntoIterator<Item = Node<'t, TreeKind>>) -> Vec<&'t str> {
    nodes.into_iter().map(Node::text).collect()
}

#[test]
fn skips_have_their_kinds_and_comments_find_their_nodes() {
    fn shared(tree: OwnedTree<TreeKind>) -> impl Send + Sync + std::ops::Deref<Target = OwnedTree<TreeKind>> {
        std::sync::Arc::new(tree)
    }
    let tree = shared(parse_tree(TEXT).into_owned());
    let of_kind =
        |kind| texts(tree.root().descendants().filter(|node| node.kind() == kind && node.is_trivia()));
    assert_eq!(of_kind(TreeKind::COMMENT), ["# one", "# three", "# four", "@five@", "# six"]);
    assert_eq!(of_kind(TreeKind::BLOCK_COMMENT), ["(* two\n*)"]);
    let calls: Vec<_> = Calls::cast(tree.root()).unwrap().call().collect();
    assert_eq!(texts(calls.iter().filter_map(|call| call.r#type())), ["f", "h"]);
    assert!(matches!(calls[0].arguments().collect::<Vec<_>>()[..], [Argument::Word(_), Argument::Call(_)]));
    assert_eq!(texts(calls.iter().flat_map(|call| call.node().comments_before())), ["# one", "# four"]);
    let ends = calls.iter().filter_map(|call| call.node().next_token());
    assert_eq!(texts(ends.flat_map(Node::comments_after)), ["# three", "# six"]);
}

#[test]
fn both_ways_give_one_tree_and_places_agree_with_a_slow_search() {
    let mut rng = fastrand::Rng::with_seed(16);
    for round in 0..300 {
        let mut text = TEXT.to_owned();
        for _ in 0..round % 4 {
            let at = rng.usize(..text.len());
            text.replace_range(at..=at, ["", "(", ")", ";", "?", " x", "@"][rng.usize(..7)]);
        }
        let (tree, (other, recovered)) = (parse_tree(&text), parse_with_tree(&text));
        assert_eq!((format!("{other:?}"), other.errors()), (format!("{tree:?}"), tree.errors()), "{text}");
        assert_eq!(recovered, notes::parse_recovering(&text));
        let all: Vec<_> = tree.root().descendants().collect();
        assert_eq!(texts(all.iter().copied().filter(|it| it.is_token())).concat(), text);
        let tokens =
            || all.iter().copied().filter(|it| it.is_token() && !it.is_trivia() && !it.text().is_empty());
        for &node in &all {
            let span = node.span();
            assert_eq!(node.next_token(), tokens().find(|it| it.span().start >= span.end));
            assert_eq!(node.previous_token(), tokens().rfind(|it| it.span().end <= span.start));
            let inside = || tokens().filter(|&it| it == node || it.ancestors().any(|above| above == node));
            assert_eq!((node.first_token(), node.last_token()), (inside().next(), inside().next_back()));
            let (start, end) = (rng.usize(..=span.start), span.end.max(span.start + 1));
            let covers = |it: &&Node<'_, TreeKind>| it.span().start <= start && end <= it.span().end;
            assert_eq!(tree.covering(start..end).as_ref(), all.iter().rfind(covers));
        }
    }
}

#[test]
fn a_rewrite_nests_its_changes_and_keeps_the_rest() {
    let tree = parse_tree("f(a, g(b)); # c");
    let [f, a, g, b] = [0..10, 2..3, 5..9, 7..8].map(|range| tree.covering(range).unwrap());
    let mut rewrite = tree.rewrite();
    rewrite.insert_before(f.first_token().unwrap(), "[").insert_before(f, "<");
    rewrite.insert_after(f, ">").insert_after(f.last_token().unwrap(), "]");
    rewrite
        .replace(b, "lost")
        .insert_after(g.last_token().unwrap(), "lost")
        .insert_before(g.first_token().unwrap(), "lost");
    rewrite.insert_after(g, "}").replace(g, "é").replace(g, "lost").insert_before(g, "{").remove(a);
    assert_eq!(rewrite.finish(), "<[f(, {é})]>; # c");
    assert_eq!(tree.rewrite().finish(), tree.text());
}
