//! Compiles the output of `generate --standalone` with rustc alone, and runs it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::Folder;

const LEXER: &str = r#"%{
//! Lists words.
#![forbid(unsafe_code)]
#![deny(clippy::pedantic)]
use gaur::Span;
%}
%x NOTE
%%
\p{L}+      WORD
"("         { lex.push(NOTE); }
<NOTE>")"   { lex.pop(); }
<*>.|\n     ;
%%
fn main() {
    let spans: Vec<Span> = lex_reader("größe (not) this".as_bytes()).map(|item| item.unwrap().1).collect();
    spans.iter().map(|span| span.range()).for_each(|range| print!("{range:?} "));
}
"#;

const GRAMMAR: &str = r"%token <i64> NUM /[0-9]+/
%skip /\s+/
%type <i64> sum
%%
sum: NUM | sum '+' NUM { $1 + $3 };
";

const NESTED: &str = r#"#![forbid(unsafe_code)]
#![deny(clippy::pedantic)]
mod deep {
    pub mod sum;
}
fn main() {
    let error: deep::sum::gaur::Error = deep::sum::parse("1 +").unwrap_err();
    print!("{:?} {:?}", deep::sum::parse("1 + 20").unwrap(), error.span().range());
}
"#;

/// Edition 2021 guards the runtime against newer syntax, such as let chains.
fn runs_in_both_editions(folder: &Folder, root: &str, expected: &str) {
    for edition in ["2021", "2024"] {
        let program = folder.0.join(format!("program{edition}{}", std::env::consts::EXE_SUFFIX));
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition", edition, "-Dwarnings", "-o"]).arg(&program).arg(folder.0.join(root));
        let built = rustc.output().unwrap();
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        let ran = Command::new(program).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&ran.stdout), expected, "{ran:?}");
    }
}

fn generate(folder: &Folder, from: &str, to: &str) -> String {
    folder.run(&format!("generate {from} --standalone -o {to}"), "").exits(0);
    let text = fs::read_to_string(folder.0.join(to)).unwrap();
    for word in ["unsafe ", "`unsafe`", "feature = ", "cfg(test)", "macro_export"] {
        assert!(!text.contains(word), "{word} is in {to}");
    }
    assert!(text.lines().nth(1).unwrap().contains("MIT OR Apache-2.0"));
    text
}

#[test]
fn a_lexer_is_a_crate_root_with_no_parser_in_it() {
    let folder = Folder::new("standalone-lexer", &[("words.l", LEXER)]);
    let text = generate(&folder, "words.l", "words.rs");
    assert!(!text.contains("LrTables"));
    let order = ["#![forbid", "fn main", "pub fn lex_reader", "// words.l:10", "pub mod gaur", "\nstatic __"];
    assert!(order.map(|mark| text.find(mark).unwrap()).is_sorted());
    runs_in_both_editions(&folder, "words.rs", "0..7 14..18 ");
}

#[test]
fn a_parser_is_a_module_at_any_depth() {
    let folder = Folder::new("standalone-parser", &[("sum.y", GRAMMAR), ("main.rs", NESTED)]);
    fs::create_dir(folder.0.join("deep")).unwrap();
    generate(&folder, "sum.y", "deep/sum.rs");
    runs_in_both_editions(&folder, "main.rs", "21 3..3");
}

#[test]
fn contextual_lexing_and_glr_stand_alone() {
    let main = "%%\nfn main() { print!(\"{}\", parse(\"a<b<c>> x y ;\").is_ok()); }\n";
    let folder = Folder::new("standalone-beyond", &[("x.y", &format!("{}{main}", crate::beyond_lr::BOTH))]);
    generate(&folder, "x.y", "x.rs");
    runs_in_both_editions(&folder, "x.rs", "true");
}

#[test]
fn views_stand_alone() {
    let main = "fn main() { print!(\"{}\", view::Sum::cast(parse_with_tree(\"1 + 2\").0.root()).unwrap().num().count()); }";
    let folder = Folder::new("standalone-views", &[("x.y", &format!("%views\n{GRAMMAR}%%\n{main}\n"))]);
    generate(&folder, "x.y", "x.rs");
    runs_in_both_editions(&folder, "x.rs", "2");
}

#[test]
fn inner_attributes_of_both_files_come_first() {
    let grammar = "%{\n#![deny(unused)]\nconst A: u8 = 1;\n%}\n%token X\n%%\ns: X;\n";
    let lexer = "%{\n#![forbid(unsafe_code)]\nconst B: u8 = 2;\n%}\n%%\nx  X\n";
    let folder = Folder::new("standalone-pair", &[("x.y", grammar), ("x.l", lexer)]);
    assert_eq!(syn::parse_file(&generate(&folder, "x.y", "x.rs")).unwrap().attrs.len(), 2);
}

#[test]
fn the_runtime_lists_all_its_files() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../runtime/src");
    let (mut paths, mut files) = (vec![root.clone()], BTreeSet::new());
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            files.insert(path);
        }
    }
    let listed = gaur::sources::SOURCES.iter().map(|source| source.path).chain(["sources.rs"]);
    listed.for_each(|path| _ = files.remove(&root.join(path)));
    assert!(files.is_empty(), "add {files:?} to runtime/src/sources.rs");
}

#[test]
fn a_predictive_parser_stands_alone() {
    let grammar = "%algorithm ll1\n%token <i32> N /[0-9]/\n%%\ne -> i32 : e '-' N { $1 - $3 } | N ;\n%%\n\
        fn main() { println!(\"{:?}\", parse(\"9-2-1\")); }\n";
    let folder = Folder::new("standalone-ll1", &[("e.y", grammar)]);
    generate(&folder, "e.y", "e.rs");
    runs_in_both_editions(&folder, "e.rs", "Ok(6)\n");
}
