use c::TreeKind;

const TEXT: &str =
    "typedef int T; /* a */ int f(int a) { T * x = (T *) 0; for (int T;;) if (a) T * a; T c; return a; }";

#[test]
fn typedef_names_are_read_rightly() {
    let tree = c::tree(TEXT);
    assert_eq!(tree.errors(), []);
    assert_eq!(tree.root().descendants().filter(|node| node.kind() == TreeKind::TYPE_NAME).count(), 4);
}

#[test]
fn a_damaged_text_keeps_every_byte_and_has_the_errors_of_the_parser() {
    for at in 0..TEXT.len() {
        for new in ["", ")", " if ", "@"] {
            let text = format!("{}{new}{}", &TEXT[..at], &TEXT[at + 1..]);
            let tree = c::tree(&text);
            let leaves = || tree.root().descendants().filter(|node| node.is_token());
            assert_eq!(leaves().map(|leaf| leaf.text()).collect::<String>(), text);
            assert!(
                leaves()
                    .filter(|it| it.is_trivia())
                    .all(|it| it.text().trim().is_empty() || it.text().contains('/')),
                "{tree:?}"
            );
            assert_eq!(tree.errors(), c::errors(&text), "{text}");
        }
    }
}
