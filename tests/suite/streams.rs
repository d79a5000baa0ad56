//! Generated lexers on input that arrives in pieces.

use std::fmt::Debug;
use std::io::{self, Read};

use fastrand::Rng;
use gaur::{Error, ErrorKind, LineIndex, Position, Span};

gaur::include_module!(controls);
gaur::include_module!(streamed);

fn show(item: Result<(impl Debug, Span), Error>) -> String {
    match item {
        Ok((token, span)) => format!("{token:?} {:?}", span.range()),
        Err(error) => {
            format!("{} {:?} at {}", error.message(), error.span().range(), error.position().unwrap())
        }
    }
}

/// Gives `size` bytes at a time, and is interrupted before each.
struct Trickle<'a> {
    rest: &'a [u8],
    size: usize,
    interrupted: bool,
}

fn trickle(text: &(impl AsRef<[u8]> + ?Sized), size: usize) -> Trickle<'_> {
    Trickle { rest: text.as_ref(), size, interrupted: false }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        self.rest.by_ref().take(self.size as u64).read(buffer)
    }
}

fn random_text(rng: &mut Rng, pieces: &[&str]) -> String {
    (0..rng.usize(..20)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// The items of `bytes`, which must be the same for every size of chunk.
fn in_every_chunking(bytes: &[u8], limit: usize) -> Vec<String> {
    let lex = |size| streamed::lex_reader(trickle(bytes, size)).with_limit(limit).map(show).collect();
    let first: Vec<String> = lex(1);
    (2..=bytes.len()).for_each(|size| assert_eq!(lex(size), first, "`{}` by {size}", bytes.escape_ascii()));
    first
}

#[test]
fn owned_and_borrowed_tokens_are_those_of_the_whole_text() {
    for seed in 0..100 {
        let pieces = ["a", "é", "€", "😀", "¥", "7", "99999999999", ";", "=", ">", " ", "\r\n"];
        let text = random_text(&mut Rng::with_seed(seed), &pieces);
        let whole: Vec<String> = streamed::lex(&text).map(show).collect();
        assert_eq!(in_every_chunking(text.as_bytes(), usize::MAX), whole);
        let mut reader = streamed::lex_reader(trickle(&text, 2));
        assert_eq!(std::iter::from_fn(|| reader.next_borrowed().map(show)).collect::<Vec<_>>(), whole);
        let (mut lexer, mut items) = (streamed::lex_chunks(), Vec::new());
        for byte in text.bytes() {
            lexer.push([byte]);
            items.extend(std::iter::from_fn(|| lexer.next_borrowed().map(show)));
        }
        lexer.finish();
        lexer.push("ignored");
        items.extend(lexer.map(show));
        assert_eq!(items, whole);
    }
}

#[test]
fn bytes_that_are_not_utf8_are_errors_and_lexing_goes_on() {
    let expected = [
        r#"WORD("a") 0..1"#,
        r"`\xFF` is not UTF-8 1..2 at 1:2",
        r"`\xE2\x82` is not UTF-8 3..5 at 2:1",
        r#"WORD("b") 5..6"#,
        r"`\xF0\x9F` is not UTF-8 6..8 at 2:4",
    ];
    assert_eq!(in_every_chunking(b"a\xff\n\xe2\x82b\xf0\x9f", usize::MAX), expected);
}

#[test]
fn chunks_never_show_in_broken_text_under_any_limit() {
    for seed in 0..400 {
        let (mut rng, bytes) = (Rng::with_seed(seed), b"aa =>;\n\xc3\xa9\xe2\x82\xac\xf0\x9f\xed\xff");
        let text: Vec<u8> = (0..16).map(|_| bytes[rng.usize(..bytes.len())]).collect();
        in_every_chunking(&text, rng.usize(..8));
        let items = in_every_chunking(&text, usize::MAX);
        let faults = text.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
        assert_eq!(items.iter().filter(|item| item.contains("is not UTF-8")).count(), faults);
    }
}

#[test]
fn a_reader_that_fails_gives_one_error_and_ends() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    let items: Vec<String> = streamed::lex_reader(b"a\nbc".chain(Broken)).map(show).collect();
    assert_eq!(items, [r#"WORD("a") 0..1"#, "cannot read the input: unplugged 4..4 at 2:3"]);
}

#[test]
fn a_token_past_the_limit_is_an_error_until_the_limit_is_raised() {
    let text = b"a abcdefgh;";
    let items = in_every_chunking(text, 8);
    assert!(
        items.len() == 2 && items[1].contains("too long") && items[1].ends_with("2..10 at 1:3"),
        "{items:?}"
    );
    assert_eq!(
        in_every_chunking(text, 9),
        [r#"WORD("a") 0..1"#, r#"WORD("abcdefgh") 2..10"#, r#"END(";") 10..11"#]
    );
    let endless = streamed::lex_reader(io::repeat(b'a')).next().unwrap().unwrap_err();
    assert!(matches!(endless.kind(), ErrorKind::Limit { name: "token-length", limit: 0x100_0000, .. }));
}

#[test]
fn memory_does_not_grow_with_the_input() {
    let text = format!("{} ? =>\n", "a".repeat(993)).repeat(3000) + &" ".repeat(1 << 20) + ";";
    let (mut lexer, mut most) = (streamed::lex_reader(text.as_bytes()), 0);
    while lexer.next_borrowed().is_some() {
        most = most.max(format!("{lexer:?}").replace(|c: char| !c.is_ascii_digit(), "").parse().unwrap());
    }
    assert!((1000..200_000).contains(&most), "{most}");
}

#[test]
fn a_token_is_given_as_soon_as_it_is_certain() {
    let mut lexer = streamed::lex_chunks();
    let counts = "a;=>>=>a ".bytes().map(|byte| {
        lexer.push([byte]);
        lexer.by_ref().count()
    });
    assert_eq!(counts.collect::<Vec<_>>(), [0, 2, 0, 0, 1, 0, 0, 2, 1]);
}

#[test]
fn a_new_condition_applies_to_a_token_that_is_half_read() {
    let mut lexer = streamed::lex_chunks();
    lexer.push("he");
    assert!(lexer.next().is_none());
    lexer.conditions().begin(streamed::SHOUT);
    lexer.push("y!");
    assert_eq!(lexer.map(show).collect::<Vec<_>>(), [r#"LOUD("hey!") 0..4"#]);
    let mut lexer = controls::lex_chunks();
    lexer.push("<a>");
    assert!(lexer.next().is_none());
    lexer.conditions().begin(controls::condition::ROUND);
    assert_eq!(lexer.next().map(show).unwrap(), r#"BANG("<") 0..1"#);
}

#[test]
fn each_control_does_its_job() {
    let items: Vec<String> = controls::lex("é! $$a --#x\n<b>&@.a").map(show).collect();
    let expected = r##"CALL("é") 0..2, BANG("!") 2..3, WORD("$$a") 4..7, DASH("-") 8..9, DASH("-") 9..10, NOTE("#x\n") 10..13, TAG("<b>") 13..16, BANG("&") 16..17, DASH("&") 16..17, WORD("&") 16..17, LINE(2) 17..18, STOP(".") 18..19"##;
    assert_eq!(items.join(", "), expected);
}

#[test]
fn controls_do_the_same_in_every_chunking() {
    let pieces = ["a", "é", "!", "-", "$", "+", "#", "<", ">", "&", "@", " ", "\n", "\n"];
    let mut texts: Vec<String> =
        (0..150).map(|seed| random_text(&mut Rng::with_seed(seed), &pieces)).collect();
    // Long enough for the window to move while actions wait for text.
    let long = texts.concat().repeat(100);
    texts.extend(["a.b", "a $%"].map(str::to_owned));
    let cases = texts.iter().flat_map(|text| (1..=text.len()).map(move |size| (text, size)));
    for (text, size) in cases.chain([(&long, 7), (&long, 70_000)]) {
        let streamed = controls::lex_reader(trickle(text, size)).map(show);
        assert!(streamed.eq(controls::lex(text).map(show)), "{text:.80} by {size}");
    }
}

#[test]
fn reading_too_far_ahead_in_a_stream_is_an_error() {
    let text = format!("#{}\na", "é".repeat(40_000));
    for size in [3, 1 << 20] {
        let error = controls::lex_reader(trickle(&text, size)).find_map(Result::err).unwrap();
        assert!(matches!(error.kind(), ErrorKind::Limit { name: "read-ahead", .. }));
        assert_eq!(error.span().range(), 0..65_537);
    }
}

#[test]
fn rules_that_go_round_without_reading_end_with_an_error() {
    let items: Vec<String> = controls::lex("a %a").map(show).collect();
    assert!(
        items.len() == 2 && items[1].contains("go round") && items[1].ends_with("2..2 at 1:3"),
        "{items:?}"
    );
}

#[test]
fn actions_that_give_text_back_or_keep_it_stay_linear() {
    for (text, count) in
        [("-".repeat(300_000), 300_001), ("$+".repeat(150_000) + "a", 2), ("@".repeat(300_000), 300_001)]
    {
        assert_eq!(controls::lex(&text).flatten().count(), count);
        assert_eq!(controls::lex_reader(trickle(&text, 1)).flatten().count(), count);
    }
}

#[test]
fn going_back_into_kept_text_stays_linear() {
    let text = "~".repeat(300_000);
    assert_eq!(controls::lex(&text).flatten().count(), 300_000);
}

#[test]
fn a_line_index_agrees_with_counting() {
    let mut rng = Rng::with_seed(1);
    let text: String =
        (0..150).map(|_| random_text(&mut rng, &["a", "é", "😀", "\n", "\r\n", "\r"])).collect();
    let text = text + &"é".repeat(400);
    let (index, mut expected) = (LineIndex::new(&text), Position { line: 1, column: 1 });
    for (at, c) in text.char_indices() {
        assert_eq!(index.position(at), expected);
        let Position { line, column } = expected;
        expected = if c == '\n' {
            Position { line: line + 1, column: 1 }
        } else {
            Position { line, column: column + 1 }
        };
    }
    assert_eq!(index.position(usize::MAX), expected);
    assert!((1..).map_while(|line| index.line(line)).map(|span| &text[span.range()]).eq(text.lines()));
}
