use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use java::Census;
use java::java::{parse, parse_tree};

const SAMPLE: &str = include_str!("../Sample.java");

#[test]
fn the_sample_has_its_parts() {
    let tree = parse_tree(SAMPLE);
    assert_eq!(tree.errors(), []);
    assert_eq!(
        Census::of(&tree),
        Census { classes: 3, methods: 2, calls: 4, lambdas: 2, casts: 3, comparisons: 2, shifts: 2 }
    );
}

#[test]
fn a_mistake_while_the_parser_is_split_is_mended() {
    let text = SAMPLE.replace("(a, b) ->", "(a, b ->");
    assert_eq!(parse(&text).unwrap_err().message(), "expected `,` or `)`, found `->`");
    let tree = parse_tree(&text);
    assert_eq!(tree.errors().iter().map(|it| it.repair()[0].to_string()).collect::<Vec<_>>(), ["insert `)`"]);
    assert_eq!(Census::of(&tree), Census::of(&parse_tree(SAMPLE)));
}

/// `JAVA_FILES` may name a file that lists more, one on each line.
#[test]
#[ignore = "needs a JDK"]
fn the_counts_are_those_of_javac() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut paths = vec![root.join("Sample.java"), root.join("tests/Census.java")];
    paths.extend(
        env::var_os("JAVA_FILES").iter().flat_map(|list| {
            fs::read_to_string(list).unwrap().lines().map(PathBuf::from).collect::<Vec<_>>()
        }),
    );
    let list = Path::new(env!("CARGO_TARGET_TMPDIR")).join("java-files");
    fs::write(&list, paths.iter().map(|path| path.display().to_string() + "\n").collect::<String>()).unwrap();
    let javac = Command::new("java").arg(root.join("tests/Census.java")).arg(list).output().unwrap();
    let theirs = String::from_utf8(javac.stdout).unwrap();
    let census = |path: &PathBuf| {
        let text = fs::read_to_string(path).unwrap();
        let tree = parse_tree(&text);
        tree.errors().is_empty().then(|| format!("{}: {}", path.display(), Census::of(&tree)))
    };
    let ours: Vec<String> = paths.iter().filter_map(census).collect();
    assert!(ours.len() >= 2, "{ours:?}");
    assert_eq!(ours, theirs.lines().collect::<Vec<_>>(), "{}", String::from_utf8_lossy(&javac.stderr));
}
