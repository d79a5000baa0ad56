use std::fs;

use super::{Folder, LIST, WORDS, pick};

const GRAMMAR: &str = r#"/* A header. */
%{
#include <stdio.h> /* one */ /* two /* three */
%}
%name-prefix="x"
%union { int n; }
%term <n> NUM 300 _("number"), PLUS "+"
%token END 0 "end" '!' "bang"
%binary '<'
%left "+" '+'
%type <std::vector<int>> match.list
%expect 7
%%
match.list: dead | type-of { puts("}*/"); }[last] ;; | match.list ';' <n>{ $$ = '}'; } { $<n>0; } type-of
%token LATE;
type-of[r]: %prec UNSEEN NUM = { $r = $[r]; }
  | type-of "+" type-of | type-of '+' type-of | type-of '<' type-of
  | type-of '-' type-of %expect 9 | "-" "number" | "bang" '!' | '\x0041' LATE
  | '(' YYerror ')' | '(' dead ')' | NUM %dprec 1 %merge <pick>
dead: dead NUM
unused: YYEOF
%%
int main() { return 0; }
"#;

const LEXER: &str = r#"%top{
#include <stdio.h>
}
%option noyywrap reject debug case-insensitive
%a 2000
%Start ONE
%x TWO THREE
    static int depth;
WORD    {LETTER}+ /* later */
LETTER  [a-c\w]
UNUSED  (((
%%
    int local;
%{
    local = 0;
%}
\d\s\p\u\b   return ESCAPES;
x+?y         { yylval = 1; /* one */ return (LAZY); }
é+           return HIGH;
[]ñ]         return CLASS;
"+"          | ignored
"-"          return *yytext;
[*/]         return yytext[0];
a$b^         /* why */ { return '$'; }
{WORD}       { if (known(yytext)) return TYPE; else return NAME; }
" "
"<"          { BEGIN TWO; yymore(); }
<TWO,
 THREE>{
  <ONE>{
    "("      yy_push_state(THREE);
  }
  ")"        { yy_pop_state(); }
  ">"        %{ BEGIN(0); return TAG; %}
}
<<EOF>>      yyterminate();
%%
int main() { /* /* */ }
"#;

/// Imports `old.EXT` as `new.EXT`, and gives its text and the summary.
fn import(folder: &Folder, extension: &str, figures: &str) -> (String, String) {
    let summary = folder.run(&format!("import old.{extension} -o new.{extension}"), "").exits(0).messages;
    let check = |name| folder.run(&format!("check {name}.{extension} --json"), "").exits(0).json();
    let (old, new) = (check("old"), check("new"));
    assert_eq!(pick(&old, figures), pick(&new, figures));
    assert_eq!((&old["classic"], &new["classic"]), (&true.into(), &false.into()));
    folder.run(&format!("generate new.{extension} -o new.rs"), "").exits(0);
    (fs::read_to_string(folder.0.join(format!("new.{extension}"))).unwrap(), summary)
}

fn holds(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part} in:\n{text}"));
}

#[test]
fn a_grammar_keeps_its_automaton() {
    let folder = Folder::new("import-grammar", &[("old.y", GRAMMAR)]);
    let (text, summary) = import(&folder, "y", "rules states shift_reduce reduce_reduce");
    holds(
        &text,
        &["%algorithm lalr", "\n/* A header. */", "{ /* $$ = '}'; */ }", "PLUS /* \"+\" */", "// int main"],
    );
    holds(&summary, &["4 actions", "3 useless alternatives", "%union"]);
}

#[test]
fn a_lexer_keeps_its_tokens() {
    let folder = Folder::new("import-lexer", &[("old.l", LEXER)]);
    let (text, summary) = import(&folder, "l", "start_conditions");
    holds(
        &text,
        &["{LETTER}+ /* later */", "LAZY // { yylval = 1;", "NAME // TODO: { if", "begin(TWO) more"],
    );
    holds(&summary, &["1 action: marked TODO"]);
    assert_eq!(
        folder.run("lex new.l --json", "DSPU\x08 xxy y é+-a$b^wC<()>").exits(0).tokens(),
        "ESCAPES 0..5, LAZY 6..9, LAZY 10..11, HIGH 12..14, '+' 14..15, '-' 15..16, '$' 16..20, NAME 20..22, TAG 25..26"
    );
}

#[test]
fn a_pair_parses_alike_before_and_after() {
    let grammar =
        "%union { int n; }\n%token NUM\n%left '+' '-'\n%%\ne: NUM | e '+' e | e '-' e | '(' e ')';\n";
    let lexer = "%%\n[0-9]*  { yylval.n = atoi(yytext); return NUM; }\n[-+]  return *yytext;\n\" \"  ;\n.  return yytext[0];\n<<EOF>>  return TOK_YYEOF;\n";
    let files = [("old.y", grammar), ("old.l", lexer), ("own.l", "%%\n[0-9]  NUM\nplus  '+'\n")];
    let folder = Folder::new("import-pair", &files);
    folder.run("import old.y -o new.y", "").exits(0);
    folder.run("import old.l -o new.l", "").exits(0).says("takes away the empty match");
    let old =
        folder.run("parse old.y --json", "1 + (2 - 3)").exits(0).says("could not be read in full (line 6)");
    assert_eq!(old.json(), folder.run("parse new.y --json", "1 + (2 - 3)").exits(0).json());
    for line in ["parse old.y", "parse new.y"] {
        folder.run(line, "1 ? + 2").exits(1).says(":1:3");
    }
    folder.run("parse old.y --lexer own.l", "1plus2").exits(0);
}

#[test]
fn a_cycle_is_turned_off_and_told() {
    let folder =
        Folder::new("import-cycle", &[("old.y", "%%\na: 'x' | b;\nb: a | b;\n"), ("new.l", "%%\nx  'x'\n")]);
    folder
        .run("import old.y --classic -o new.y", "")
        .exits(0)
        .says("cyclic")
        .says("the automaton has changed");
    folder.run("parse new.y", "x").exits(0);
}

#[test]
fn nothing_is_written_after_a_fault() {
    let files = [("g.y", LIST), ("w.l", WORDS), ("bad.y", "%union {}\n%%\na: b;\n"), ("old.y", GRAMMAR)];
    let folder = Folder::new("import-refused", &files);
    folder.run("import g.y -o new.y", "").exits(1).says("a Gaur file already").says("g.y:1:1");
    folder.run("import w.l -o new.y", "").exits(1).says("a Gaur file already");
    folder.run("import bad.y -o new.y", "").exits(1).says("`b` is not defined");
    folder.run("import old.y -o old.y", "").exits(2).says("will not overwrite");
    assert!(!folder.0.join("new.y").exists());
}

#[test]
fn a_grammar_is_read_as_bison_reads_it() {
    let grammar = "%union { int n; }\n%token <a%b;c> A \"a\"\n%%\n\
        s: A { // \\\n } \n } | \"\\141\" { <% } } | '\\141' { { %> /\\\n* } *\\\n/ };\n";
    let folder = Folder::new("import-spellings", &[("old.y", grammar)]);
    let figures = "rules states reduce_reduce";
    let checked = folder.run("check old.y --json", "").exits(0).json();
    assert_eq!(pick(&checked, figures), serde_json::json!([3, 6, 0]));
    import(&folder, "y", figures);
}

#[test]
fn a_pattern_may_start_on_the_line_after_its_conditions() {
    let lexer = "%x A B\n%%\n<A,B>\n  a  return X;\n<B>\n\n^b  return Y;\n";
    let folder = Folder::new("import-line-break", &[("old.l", lexer)]);
    assert_eq!(folder.run("lex old.l --condition B --json", "ba").exits(0).tokens(), "2 0..1, 1 1..2");
}

#[test]
fn noliterals_leaves_a_literal_to_the_lexer() {
    let rules = "%%\n[0-9]  'n'\n";
    let strict = format!("%option noliterals\n{rules}");
    let folder =
        Folder::new("noliterals", &[("g.y", "%%\ns: 'n';\n"), ("g.l", rules), ("strict.l", &strict)]);
    folder.run("parse g.y", "n").exits(0);
    folder.run("parse g.y --lexer strict.l", "7").exits(0);
    folder.run("parse g.y --lexer strict.l", "n").exits(1);
}
