/* Each start symbol needs GLR in another way. */
%glr-parser
%expect 3
%expect-rr 3
%parse-param { log: &mut Vec<String> }
%token NAME /[a-h]+/
%token <u32> NUM /[0-9]+/
%skip /\s+/
%start statements hidden long tied merged

%code {
    /// It is not `Clone`.
    #[derive(Debug, PartialEq)]
    pub enum Statement { Declare(String, gaur::Span), Multiply(u32) }

    fn both(first: Vec<String>, second: Vec<String>) -> Vec<String> {
        first.into_iter().chain(second).take(20).collect()
    }
}

%%
statements -> Vec<Statement> : statement* ;

statement -> Statement
    : kind '*' NAME ';'     %dprec 2    { Statement::Declare($3.to_owned(), @$) }
    | product ';'           %dprec 1    { Statement::Multiply($1) }
    ;

kind : NAME { log.push(format!("kind {}", $1)); } ;
product -> u32 : factor | product '*' factor { $1 * $3 } ;
factor -> u32 : NUM | NAME { log.push(format!("factor {}", $1)); 1 } ;

hidden -> usize : nothing hidden 'y' { $2 + 1 } | 'x' { 0 } ;
nothing : %empty ;

long -> u32 : added '+' | counted '-' ;
added -> u32 : NUM | added NUM { $1 + $2 } ;
counted -> u32 : NUM { 1 } | counted NUM { $1 + 1 } ;

tied -> String : NAME { $1.to_owned() } | tied '+' tied { format!("({}+{})", $1, $3) } ;

merged -> Vec<String> : NAME '=' sums { $3 } ;

sums -> Vec<String>
    : NUM { log.push($1.to_string()); vec![$1.to_string()] }
    | sums <usize>{ @$.end }[at] '+' sums %merge <both>
        {
            log.push(format!("{:?} {}", @$.range(), $at));
            $1.iter().flat_map(|left| $4.iter().map(move |right| format!("({left}+{right})"))).take(20).collect()
        }
    ;
