use std::fs;

use serde_json::{Value, json};

use crate::{BISON, FLEX, Folder, LIST, WORDS, pick};

/// The page's data, cut out where a browser would end its element.
fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"id="data">"#).unwrap();
    serde_json::from_str(rest.split_once('<').unwrap().0).unwrap()
}

fn report(name: &str, text: &str, code: u8) -> Value {
    let folder = Folder::new(&format!("report-{name}"), &[(name, text)]);
    data(&folder.run(&format!("report {name}"), "").exits(code).output)
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn index(number: &Value) -> usize {
    number.as_u64().unwrap() as usize
}

fn members(data: &Value, set: &Value) -> Vec<usize> {
    items(&data["sets"][index(set)]).chunks(2).flat_map(|run| index(&run[0])..index(&run[1])).collect()
}

fn names(data: &Value, set: &Value) -> Value {
    members(data, set).into_iter().map(|token| data["tokens"][token]["name"].clone()).collect()
}

fn track(shape: &Value) -> String {
    let kind = ["sequence", "choice", "loop"].into_iter().find(|&kind| shape[kind].is_array());
    kind.map_or_else(
        || shape["text"].as_str().unwrap().to_owned(),
        |kind| format!("{kind}({})", items(&shape[kind]).iter().map(track).collect::<Vec<_>>().join(" ")),
    )
}

#[test]
fn the_users_text_stays_text() {
    let grammar = "%%\ns: \"</script>\" \"<!--\" \"<script>\" \"{data}\" | s s;\n";
    let folder = Folder::new("report-text", &[("s.y", grammar)]);
    let page = folder.run("report s.y", "").exits(1).output;
    assert_eq!(["</script", "<script", "<!--"].map(|tag| page.matches(tag).count()), [2, 2, 0]);
    assert_eq!(data(&page)["tokens"][2]["name"], "\"</script>\"");
    for reference in ["innerHTML", "src=", "<link", "url(", "@import"] {
        assert!(!page.contains(reference), "{reference}");
    }
}

#[test]
fn diagrams_keep_ebnf_and_draw_left_recursion_as_loops() {
    let rules = "%%\ns: 'a'? (l | 'b' m)+ ';' p('x');\nl: 'i' | l ',' 'i';\nm: %empty | m 'm';\n\
                 p(X): '(' X ')';\ns: 'z' s;\n";
    let data = report("shapes.y", rules, 0);
    let tracks: Vec<String> =
        items(&data["grammar"]["diagrams"]).iter().map(|it| track(&it["track"])).collect();
    let first = "choice(sequence(choice(sequence() 'a') loop(choice(l sequence('b' m)) sequence()) ';' p('x')) \
                 sequence('z' s))";
    assert_eq!(
        tracks,
        [first, "loop('i' ',')", "choice(sequence() loop('m' sequence()))", "sequence('(' X ')')"]
    );
}

#[test]
fn sets_and_figures_are_those_of_check() {
    let folder = Folder::new("report-check", &[("l.y", LIST), ("b.y", BISON)]);
    for file in ["l.y", "b.y"] {
        let check = folder.run(&format!("check {file} --json --sets"), "").exits(0).json();
        let data = data(&folder.run(&format!("report {file}"), "").exits(0).output);
        let own = &data["grammar"]["nonterminals"][1];
        let sets = json!([own["name"], names(&data, &own["first"]), names(&data, &own["follow"])]);
        assert_eq!(sets, pick(&check["sets"][0], "name first follow"));
        let figures = json!([items(&data["lr"]["states"]).len(), data["lr"]["shiftReduce"]]);
        assert_eq!(figures, pick(&check, "states shift_reduce"));
    }
}

#[test]
fn each_edge_moves_the_dot_of_an_item() {
    let data = report("edges.y", LIST, 0);
    let states = items(&data["lr"]["states"]);
    let mut edges = 0;
    for state in states {
        for target in [members(&data, &state["shifts"]), members(&data, &state["gotos"])].concat() {
            edges += 1;
            for item in items(&states[target]["items"]).iter().filter(|item| item[1] != 1) {
                assert!(items(&state["items"]).contains(&json!([item[0], index(&item[1]) - 1])));
            }
        }
    }
    assert_eq!((states.len(), edges), (6, 5));
}

#[test]
fn a_conflict_has_two_trees_of_one_sentence() {
    let data = report("sum.y", "%%\ne: 'n' | e '+' e;\n", 1);
    let conflict = &data["lr"]["conflicts"][0];
    assert_eq!(conflict["verdict"], "ambiguous");
    let [one, other] = [0, 1].map(|at| items(&conflict["readings"][at]["nodes"]));
    let leaves = |nodes: &[Value]| nodes.iter().filter_map(Value::as_u64).collect::<Vec<_>>();
    assert_ne!(one, other);
    assert_eq!((leaves(one).len(), leaves(one)), (6, leaves(other)));
    assert!(data["messages"].as_str().unwrap().contains("shift/reduce conflict on '+'"));
}

#[test]
fn ll1_gives_its_table() {
    let data = report("ll.y", "%algorithm ll1\n%%\ns: 'a' s | 'b';\n", 0);
    let bodies = items(&data["ll"]["goals"]).iter().flat_map(|goal| items(&goal["bodies"]));
    let predicted: Vec<Value> = bodies.map(|body| names(&data, &body["on"])).collect();
    assert!(predicted.contains(&json!(["'a'"])) && predicted.contains(&json!(["'b'"])), "{predicted:?}");
    assert!(data["lr"].is_null());
}

#[test]
fn the_automaton_moves_on_whole_characters() {
    let lexer = &report("words.l", WORDS, 0)["lexer"];
    assert_eq!(lexer["states"][0]["moves"], json!([[r"[\n\r\x20]", 1], ["[0-9]", 2], [r"\p{L}", 3]]));
    assert_eq!(lexer["states"][3], json!({"rule": 1, "moves": [[r"\p{L}", 3]]}));
    assert_eq!(pick(&lexer["rules"][1], "pattern place"), json!([r"\p{L}+", "words.l:3"]));
    assert_eq!(report("flex.l", FLEX, 0)["lexer"]["rules"][0]["action"], "return NUM;");
}

#[test]
fn the_output_is_replaced_whole_or_not_at_all() {
    let folder = Folder::new("report-output", &[("l.y", LIST), ("bad.y", "%%\ns: t;\n"), ("o.html", "old")]);
    let read = |name| fs::read_to_string(folder.0.join(name)).unwrap();
    folder.run("report bad.y -o o.html", "").exits(1).says("bad.y:2:4");
    folder.run("report l.y -o l.y", "").exits(2).says("will not overwrite");
    folder.run("report l.y -o missing/o.html", "").exits(2).says("cannot write");
    assert_eq!([read("o.html"), read("l.y")], ["old", LIST]);
    folder.run("report l.y -o o.html", "").exits(0);
    assert_eq!(read("o.html"), folder.run("report l.y", "").output);
}
