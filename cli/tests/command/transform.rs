use super::*;

const FORMS: [&str; 7] = ["reduced", "no-empty", "no-unit", "no-left-recursion", "factored", "cnf", "gnf"];

#[test]
fn every_form_keeps_tokens_and_start_symbols() {
    let text = "%token NUM \"number\" /[0-9]+/\n%token IF \"if\"\n%skip / +/\n%start all sum\n%%\n\
                all: (sum ';')* | \"if\" sum? | dead;\nsum: sum '+' NUM | NUM | sum_tail;\n\
                sum_tail: sum;\ndead: dead 'x';\n";
    let folder = Folder::new("transform-forms", &[("g.y", text)]);
    for form in FORMS {
        folder.run(&format!("transform g.y --to {form} -o out.y"), "").exits(0);
        for (start, input, code) in
            [("all", "1 + 2; 3;", 0), ("all", "", 0), ("all", "if 1", 0), ("sum", "", 1)]
        {
            folder.run(&format!("sample out.y --start {start}"), "").exits(0);
            folder.run(&format!("parse out.y --start {start} --algorithm earley"), input).exits(code);
        }
    }
}

#[test]
fn a_classic_file_is_told_that_it_needs_a_lexer() {
    let folder = Folder::new("transform-classic", &[("g.y", BISON)]);
    assert!(folder.run("transform g.y --to gnf", "").exits(0).output.contains("needs a `.l`"));
}

#[test]
fn refusals_say_why() {
    let files = [("empty.y", "%%\ns: s 'a';\n"), ("list.y", LIST), ("typo.y", "%%\ns: 'a' | t;\n")];
    let folder = Folder::new("transform-refusals", &files);
    folder.run("transform empty.y --to cnf", "").exits(1).says("the language is empty").says("empty.y:1:1");
    folder.run("transform typo.y --to cnf", "").exits(1).says("typo.y:2:10");
    folder
        .run("transform list.y --to cnf --limit expansion=4", "")
        .exits(1)
        .says("the `expansion` limit is 4");
    folder.run("transform list.y --to cnf -o list.y", "").exits(2).says("will not overwrite");
}
