//! What users stored with a release still works: its generated files, and the specifications behind them.

/// The tests of format 1, for modules named `words`, `rules`, `predict` and `wide`.
macro_rules! format_1 {
    () => {
        use gaur::{ErrorKind, Span};

        #[test]
        fn the_lexer_reads_text_in_every_way() {
            let text = "#!run\n#use SeLeCt iffy if café (12345678..9) @x r:ab; {a{b}} \"é\" ? {";
            let expected = [
                ("SHEBANG", "#!run"),
                ("DIRECTIVE", "#use"),
                ("KEYWORD", "SeLeCt"),
                ("NAME", "iffy"),
                ("BRANCH", "if"),
                ("CALL", "café"),
                ("LParen", "("),
                ("NUM", "12345678"),
                ("DotDot", ".."),
                ("NUM", "9"),
                ("RParen", ")"),
                ("NAME", "@x"),
                ("RAW", "r:ab;"),
                ("TEXT", "\"é\""),
                ("UnexpectedText", "?"),
                ("InvalidToken", ""),
            ]
            .map(|(name, text)| (name.to_owned(), text));
            macro_rules! names {
                ($items:expr) => {
                    Vec::from_iter($items.map(|item| match item {
                        Ok((token, span)) => (format!("{:?}", token.kind()), &text[span.range()]),
                        Err(error) => (format!("{:?}", error.kind()), &text[error.span().range()]),
                    }))
                };
            }
            let mut notes = 0;
            assert_eq!(names!(words::lex(text, &mut notes)), expected);
            assert_eq!(names!(words::lex_reader(text.as_bytes(), &mut notes)), expected);
            let mut buffer = gaur::TokenBuffer::new();
            assert_eq!(names!(words::lex(text, &mut notes).fill(&mut buffer).unwrap()), expected);
            let mut chunks = words::lex_chunks(&mut notes);
            text.bytes().for_each(|byte| chunks.push([byte]));
            chunks.finish();
            assert_eq!(names!(chunks), expected);
            assert_eq!(notes, 8);
            let values: Vec<_> = words::lex("7 r:ab;", &mut notes).flatten().map(|it| it.0).collect();
            assert_eq!(values, [words::Token::NUM(7), words::Token::RAW(2)]);
        }

        #[test]
        fn the_lr_parser_gives_values_and_errors() {
            let mut names = Vec::new();
            let values = rules::parse("let let = 9 - [1, 2] - -8 / 2;", &mut names).unwrap();
            assert_eq!(values, [Some((10, Span { start: 0, end: 30 }))]);
            assert_eq!(names, ["let"]);
            let failed = rules::parse_expr("1 + 2 / 0", &mut names).unwrap_err();
            assert_eq!((failed.span().range(), failed.user().unwrap().as_str()), (4..9, "division by zero"));
            let open = rules::parse_expr("[1, 2", &mut names).unwrap_err();
            let expected: Vec<&str> = open.expected().iter().map(gaur::TokenName::name).collect();
            assert_eq!((open.kind(), open.opener()), (ErrorKind::UnexpectedEnd, Some((0..1).into())));
            assert_eq!(expected, ["'+'", "'-'", "'/'", "','", "']'"]);
            assert_eq!(wide::parse("k0 1 k209 7"), Ok(vec![1001, 210_007]));
        }

        #[test]
        fn the_lr_parser_takes_tokens() {
            let mut names = Vec::new();
            assert_eq!(rules::parse_expr_tokens(rules::lex("6 / 2"), &mut names), Ok(3));
            let mut parser = rules::push_expr_parser(&mut names);
            for (token, span) in rules::lex("6 - 2").flatten() {
                parser.push(token, span).unwrap();
            }
            assert_eq!(parser.finish(), Ok(4));
        }

        #[test]
        fn the_lr_parser_recovers_and_builds_trees() {
            let text = "let = = ; let a = 2;";
            let recovered = rules::parse_recovering(text, &mut Vec::new());
            assert_eq!(recovered.value.unwrap(), [None, Some((2, Span { start: 10, end: 20 }))]);
            assert_eq!(
                Vec::from_iter(recovered.errors.iter().map(|error| error.span().range())),
                vec![4..5; 1]
            );
            let tree = rules::parse_expr_tree("1 + 2");
            let leaves = tree.root().descendants().filter(|node| node.is_token());
            assert_eq!(Vec::from_iter(leaves.map(gaur::Node::text)), ["1", " ", "+", " ", "2"]);
        }

        #[test]
        fn the_ll_parser_gives_values_errors_and_repairs() {
            assert_eq!(predict::parse("a - f(b - c) - g()").unwrap(), "((a - f<(b - c)>) - g<>)");
            assert_eq!(predict::parse("a - no").unwrap_err().message(), "refused");
            let repaired = predict::parse_recovering("f(a - b");
            assert_eq!(repaired.value.unwrap(), "f<(a - b)>");
            assert_eq!(repaired.errors[0].repair()[0].to_string(), "insert `)`");
            assert_eq!(predict::parse_tree("a - ").root().text(), "a - ");
        }
    };
}

mod generated_then {
    mod words {
        include!("../frozen/v1/words.rs");
    }
    mod rules {
        include!("../frozen/v1/rules.rs");
    }
    mod predict {
        include!("../frozen/v1/predict.rs");
    }
    mod wide {
        include!("../frozen/v1/wide.rs");
    }

    format_1!();
}

mod generated_now {
    gaur::include_module!(words);
    gaur::include_module!(rules);
    gaur::include_module!(predict);
    gaur::include_module!(wide);

    format_1!();
}
