//! Runs many rule sets in one flex scanner. The first has the inclusive conditions, and the rest list theirs.

use std::fmt::Write;
use std::process::Command;

use super::random::{Action, RuleSet, Switch};
use super::{Items, item};
use crate::scratch::Scratch;

const HEAD: &str = r#"%option noyywrap
%{
static int stack[999], depth, steps, kept, len, start, end;
#define SHOW(name) printf(name " %d %d,", start, end);
#define MATCH start = yytext - YY_CURRENT_BUFFER->yy_ch_buf; end = start + yyleng; kept = len; if (++steps > 900) return 0;
#define END int before = YY_START + 9999 * depth; start = kept; end = kept = len;
#define POP if (depth) BEGIN(stack[--depth]); else SHOW("InvalidToken")
%}
"#;

const RUN: &str = r#"%%
static void run(int condition, const char *text) {
    YY_BUFFER_STATE buffer = yy_scan_string(text);
    depth = steps = 0; kept = len = strlen(text);
    BEGIN(condition); yylex(); yy_delete_buffer(buffer); puts("");
}
int main(void) {
"#;

fn name(set: usize, condition: usize) -> String {
    if (set, condition) == (0, 0) { "INITIAL".to_owned() } else { format!("S{set}_{condition}") }
}

fn code(set: usize, action: &Action) -> String {
    let token = action.token.map_or(String::new(), |token| format!("SHOW(\"T{token}\")"));
    let switch = match action.switch {
        Switch::Stay => String::new(),
        Switch::Begin(next) => format!("BEGIN({});", name(set, next)),
        Switch::Push(next) => format!("stack[depth++] = YY_START; BEGIN({});", name(set, next)),
        Switch::Pop => "POP".to_owned(),
    };
    format!("{token} {switch} {}", if action.more { "kept = start; yymore();" } else { "" })
}

fn scanner(sets: &[RuleSet]) -> String {
    let (mut head, mut rules, mut main) = (HEAD.to_owned(), String::new(), RUN.to_owned());
    for (index, set) in sets.iter().enumerate() {
        for rule in &set.rules {
            let names: Vec<_> = (0..4).filter(|&at| rule.applies(at)).map(|at| name(index, at)).collect();
            let scope = if index == 0 && rule.scope.is_empty() {
                String::new()
            } else {
                format!("<{}>", names.join(","))
            };
            _ = writeln!(
                rules,
                "{scope}{} {{ MATCH {} }} /* set {index} */",
                rule.pattern(),
                code(index, &rule.action)
            );
        }
        for condition in 0..4 {
            let name = name(index, condition);
            if name != "INITIAL" {
                _ = writeln!(head, "%{} {name}", if (index, condition) == (0, 1) { 's' } else { 'x' });
            }
            if let Some(code) = set.end(condition).map(|action| code(index, action)) {
                let stop = "if (before == YY_START + 9999 * depth) return 0;";
                _ = writeln!(rules, "<{name}><<EOF>> {{ END {code} {stop} }}");
            }
        }
        for text in &set.texts {
            _ = writeln!(main, "run({}, {text:?});", name(index, 0));
        }
    }
    format!("{head}%%\n{rules}<*>.|\\n {{ MATCH start = end - 1; SHOW(\"UnexpectedText\") }}\n{main}}}\n")
}

/// For each set, the items of each text; `None` if flex warns of dangerous trailing context.
pub fn lex(scratch: &Scratch, sets: &[RuleSet]) -> Vec<Option<Vec<Items>>> {
    let source = scanner(sets);
    scratch.write("all.l", &source);
    let run = |command: &mut Command| {
        let output = command.current_dir(scratch.path("")).env("LC_ALL", "C").output().unwrap();
        let printed = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{command:?}: {}", printed[1]);
        printed
    };
    let [_, warnings] = run(Command::new("flex").args(["-Ca", "-Ce", "-o", "all.c", "all.l"]));
    run(Command::new("cc").args(["-O0", "-w", "-o", "all", "all.c"]));
    let [output, _] = run(&mut Command::new(scratch.path("all")));
    let mut lines = output.lines();
    let mut items = |text: &String| {
        let parse = |entry: &str| {
            let parts: Vec<&str> = entry.split(' ').collect();
            item(text, parts[0], parts[1].parse().unwrap(), parts[2].parse().unwrap())
        };
        lines.next().unwrap().split_terminator(',').map(parse).collect()
    };
    let mut found: Vec<_> = sets.iter().map(|set| Some(set.texts.iter().map(&mut items).collect())).collect();
    for warning in warnings.lines().filter(|line| line.contains("dangerous trailing context")) {
        let line: usize = warning.split(':').nth(1).unwrap().parse().unwrap();
        let (_, set) = source.lines().nth(line - 1).unwrap().split_once("/* set ").unwrap();
        found[set.trim_end_matches(" */").parse::<usize>().unwrap()] = None;
    }
    found
}
