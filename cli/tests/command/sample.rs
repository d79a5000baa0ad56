use super::*;

/// Gives the samples, each of which parses.
fn parse_back(folder: &Folder, flags: &str) -> String {
    let output = folder.run(&format!("sample g.y {flags}"), "").exits(0).output;
    assert!(!output.is_empty());
    output.lines().for_each(|line| _ = folder.run("parse g.y", line).exits(0));
    output
}

#[test]
fn samples_of_the_examples_parse_and_follow_the_seed() {
    for (name, marks) in [("json", "true false null [ { , :"), ("calc", "+ - * / % ^ = (")] {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../examples/{name}/src/{name}"));
        let folder = Folder::new(&format!("sample-{name}"), &[]);
        for extension in ["y", "l"].into_iter().filter(|it| source.with_extension(it).exists()) {
            fs::copy(source.with_extension(extension), folder.0.join("g").with_extension(extension)).unwrap();
        }
        let output = parse_back(&folder, "--seed 1");
        assert_eq!(output, parse_back(&folder, "--seed 1"));
        assert_ne!(output, parse_back(&folder, "--seed 2"));
        let output = parse_back(&folder, "--cover");
        assert!(marks.split(' ').all(|mark| output.contains(mark)), "{output}");
    }
}

#[test]
fn samples_of_random_grammars_parse() {
    let (mut rng, mut parsed) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..60 {
        // In a classic file, conflicts are settled.
        let folder = Folder::new("sample-random", &[("g.y", &random_grammar::random_grammar(&mut rng))]);
        if folder.run("parse g.y --classic", "").messages.contains("g.y:") {
            continue;
        }
        for line in folder.run("sample g.y --classic --count 3 --size 12", "").output.lines() {
            folder.run("parse g.y --classic", line).exits(0);
            parsed += 1;
        }
    }
    assert!(parsed > 60, "{parsed}");
}

#[test]
fn start_conditions_and_nonassoc_are_followed() {
    let lexer = "%x TEXT\n%%\n\\\"  begin(TEXT)\n<TEXT>[a-z ]+  WORDS\n<TEXT>\\\"  begin(INITIAL)\n[0-9]+  NUM\n\" \"  ;\n";
    let grammar = "%nonassoc '<'\n%%\ne: e '<' e | NUM NUM | WORDS;\n";
    let output =
        parse_back(&Folder::new("sample-conditions", &[("g.y", grammar), ("g.l", lexer)]), "--count 20");
    assert!(output.contains('"') && output.contains('<'), "{output}");
}

#[test]
fn what_cannot_be_sampled_is_named() {
    let doubling: String = (0..80).map(|n| format!("n{n}: n{0} n{0};\n", n + 1)).collect();
    let (long, hidden) = (format!("%%\n{doubling}n80: 'a';\n"), "%token A\n%%\ns: 'a' | A;\n");
    let files = [("long.y", &long[..]), ("g.y", hidden), ("g.l", "%%\n\" \"  ;\n"), ("bare.y", BISON)];
    let folder = Folder::new("sample-misses", &files);
    folder.run("sample long.y", "").exits(1).says("`--size` can be at most").says("long.y:2:1");
    folder.run("sample g.y --cover", "").exits(1).says("A has no text").says("no sentence uses `s: A`");
    assert_eq!(folder.run("sample bare.y --size 1 --count 1", "").exits(0).output, "NUM\n");
}
