//! Writes one function of a direct parser.
//!
//! A shift is a `let`, and a reduction is a `break` to the block of the nonterminal's goto. Code that finds no move
//! runs off its end, past a line for each symbol that hands it to the tables.

mod gotos;
mod ladder;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::fused::peek_name;
use super::names::Names;
use super::symbols::{Symbols, row};
use crate::emit::arrays::number;
use crate::emit::parser::ParserGlue;
use crate::emit::{Context, reduce};
use crate::grammar::Symbol;
use crate::program::direct::{
    Call, Code, DirectParser, Exit, Extends, Function, FunctionId, Kind, Level, Look, Place, Reading,
    TargetId, Valid, Value,
};
use crate::util::IdVec;
use gotos::Landing;

/// Statements, and whether they may run off their end.
struct Block {
    code: TokenStream,
    falls: bool,
}

impl Block {
    fn falling(code: TokenStream) -> Self {
        Self { code, falls: true }
    }
}

struct Writer<'w, 'a> {
    context: &'w Context<'w>,
    glue: &'w ParserGlue<'w>,
    direct: &'w DirectParser,
    function: &'w Function,
    names: &'w mut Names<'a>,
    symbols: &'w mut Symbols<'a>,
    /// The symbol at each level from 1.
    stack: Vec<Symbol>,
    gotos: Vec<(Level, IdVec<TargetId, Option<Landing>>)>,
    labels: usize,
    /// Whether the code is in the loop of a ladder's function.
    is_climbing: bool,
}

pub fn write<'a>(
    context: &Context<'_>,
    glue: &ParserGlue<'_>,
    direct: &DirectParser,
    id: FunctionId,
    names: &mut Names<'a>,
    symbols: &mut Symbols<'a>,
) -> TokenStream {
    let function = &direct.functions[id];
    Writer {
        context,
        glue,
        direct,
        function,
        names,
        symbols,
        stack: Vec::new(),
        gotos: Vec::new(),
        labels: 0,
        is_climbing: false,
    }
    .function(id)
}

impl Writer<'_, '_> {
    fn function(mut self, id: FunctionId) -> TokenStream {
        let (function, grammar, set) = (self.function, self.glue.grammar, self.names.set_type());
        let mut params = quote!();
        let Block { code, falls } = match (function.kind, &function.body) {
            (Kind::State(_), &Code::Hold { symbol, level, ref then }) => {
                let (pattern, ty) = (self.symbols.pattern(symbol, level), self.symbols.ty(symbol));
                params.extend(quote!(#pattern: #ty,));
                self.hold(symbol, level, |writer| writer.guarded(then))
            }
            (_, body) => self.guarded(body),
        };
        params.extend(function.extends.as_ref().map(|_| quote!(extends: #set,)));
        let follows = (0..function.exits.len()).filter(|&exit| function.takes_follow[exit]);
        params.extend(follows.map(|exit| self.follow(exit)).map(|name| quote!(#name: #set,)));
        params.extend(function.takes_height.then(|| quote!(height: usize,)));
        let exit_type =
            |exit: &Exit| row(exit.symbols(grammar).into_iter().map(|it| self.symbols.ty(it)).collect());
        let exits: Vec<TokenStream> = function.exits.iter().map(exit_type).collect();
        let output = if exits.is_empty() { quote!(()) } else { self.names.one_of(&exits) };
        let (name, none) = (self.names.function(id), falls.then(|| quote!(__rt::None)));
        let doc = match function.kind {
            Kind::Start(start) => {
                format!(" Parses all of the input as `{}`.", grammar.nonterminals[start].name)
            }
            Kind::Goal(goal) => format!(" Parses `{}`.", grammar.nonterminals[goal].name),
            Kind::Ladder(loosest) => {
                format!(
                    " Parses `{}`, or a tighter level if `extends` has only its operators.",
                    grammar.nonterminals[loosest].name
                )
            }
            Kind::State(item) => {
                format!(
                    " Goes on after symbol {} of `{}`.",
                    item.dot,
                    grammar.rule_text(&grammar.rules[item.rule])
                )
            }
        };
        quote!(#[doc = #doc] fn #name(&mut self, #params) -> __rt::Option<#output> { #code #none })
    }

    fn guarded(&mut self, code: &Code) -> Block {
        let block = self.code(code);
        let Some(highest) = self.function.highest.map(number) else { return block };
        let code = block.code;
        Block::falling(quote!(if height <= #highest && self.input.has_stack() { #code }))
    }

    fn follow(&self, exit: usize) -> Ident {
        if self.function.exits.len() == 1 { format_ident!("follow") } else { format_ident!("follow_{exit}") }
    }

    fn code(&mut self, code: &Code) -> Block {
        match code {
            Code::GiveUp => Block::falling(quote!()),
            Code::Look(look) => self.look(look),
            Code::Check(None, then) => self.code(then),
            Code::Check(Some(valid), then) => {
                let (valid, then) = (self.valid(valid), self.code(then).code);
                Block::falling(quote!(if self.input.is_in(#valid) { #then }))
            }
            Code::Shift { token, level, then } => {
                let then = self.above(*level, &[Symbol::Token(*token)], |writer| writer.code(then));
                let code = self.symbols.shift(*token, *level, &then.code, self.names);
                Block { code, falls: then.falls || self.symbols.can_fail(*token) }
            }
            Code::Hold { symbol, level, then } => self.hold(*symbol, *level, |writer| writer.code(then)),
            Code::Operator(then) => self.operator(then),
            Code::UnlessWhole(then) => {
                let (leave, Block { code, falls }) =
                    (self.jump(&Value::Symbols(1..=1), Place::Exit(0)), self.code(then));
                Block { code: quote!(if extends.is_empty() { #leave } #code), falls }
            }
            Code::Climb(operand, operators) => self.climb(operand, operators),
            Code::Gotos(gotos) => self.gotos(gotos),
            Code::Call(call) => self.call(call),
            Code::Jump(value, place) => Block { code: self.jump(value, *place), falls: false },
            Code::Accept(start) => {
                let stack = self.symbols.slot(Symbol::Nonterminal(*start)).stack.map(reduce::stack);
                let keep = stack.map(|stack| quote!(self.machine.#stack.push(v1);));
                Block { code: quote!(#keep self.input.accept(); return __rt::Some(());), falls: false }
            }
        }
    }

    /// Writes code for which `symbols` lie at `level` and above.
    fn above(&mut self, level: Level, symbols: &[Symbol], write: impl FnOnce(&mut Self) -> Block) -> Block {
        let before = self.stack.clone();
        self.stack.splice(level - 1.., symbols.iter().copied());
        let block = write(self);
        self.stack = before;
        block
    }

    fn hold(&mut self, symbol: Symbol, level: Level, write: impl FnOnce(&mut Self) -> Block) -> Block {
        let mut block = self.above(level, &[symbol], write);
        if block.falls {
            block.code.extend(self.symbols.leave(symbol, level, &self.names.symbol(symbol)));
        }
        block
    }

    fn look(&mut self, look: &Look) -> Block {
        let peek = self.direct.fusion.as_ref().and_then(|fusion| fusion.by_expected.get(&look.expected));
        let read = peek.map_or_else(|| format_ident!("read"), |&index| peek_name(index));
        let can_come = look.can_come.as_ref().map(|valid| self.valid(valid));
        let kind = match look.reading {
            Reading::Unread => quote!(self.#read(#can_come)),
            Reading::Perhaps => {
                quote!(if self.input.is_unread() { self.#read(#can_come) } else { self.input.kind })
            }
            Reading::Read => quote!(self.input.kind),
        };
        let Block { code: otherwise, mut falls } = self.code(&look.otherwise);
        if look.arms.is_empty() {
            let read = (look.reading != Reading::Read).then(|| quote!(#kind;));
            return Block { code: quote!(#read #otherwise), falls };
        }
        if let [(_, code @ Code::Operator(_))] = &look.arms[..] {
            let (read, operator) =
                ((look.reading != Reading::Read).then(|| quote!(#kind;)), self.code(code).code);
            return Block {
                code: quote!(#read if self.input.is_in(extends) { #operator } #otherwise),
                falls,
            };
        }
        let is_narrowed = look.extends && self.function.extends.is_some();
        let mut arms =
            if is_narrowed { quote!(_ if !self.input.is_in(extends) => { #otherwise }) } else { quote!() };
        for (tokens, code) in &look.arms {
            let tokens: Vec<TokenStream> =
                tokens.iter().map(|token| self.names.symbol(Symbol::Token(token))).collect();
            let Block { code, falls: arm_falls } = self.code(code);
            arms.extend(quote!(#(#tokens)|* => { #code }));
            falls |= arm_falls;
        }
        Block { code: quote!(match #kind { #arms _ => { #otherwise } }), falls }
    }

    fn valid(&mut self, Valid { always, through }: &Valid) -> TokenStream {
        let mut parts = Vec::new();
        if through.is_empty() || !always.is_empty() {
            parts.push(self.names.set(always));
        }
        for (exit, tokens) in through {
            let follow = self.follow(*exit);
            // No set holds `error`.
            let is_all = tokens.count() + 1 == self.glue.grammar.tokens.len();
            let mask = (!is_all).then(|| self.names.set(tokens)).map(|tokens| quote!(.and(#tokens)));
            parts.push(quote!(#follow #mask));
        }
        parts.into_iter().reduce(|all, part| quote!(#all.or(#part))).unwrap_or_default()
    }

    fn call(&mut self, call: &Call) -> Block {
        let (callee, level, mut arguments) = (&self.direct.functions[call.function], call.level, Vec::new());
        if matches!(callee.kind, Kind::State(_)) {
            arguments.push(self.symbols.locals(self.stack[level], level + 1));
        }
        arguments.extend(callee.extends.as_ref().map(|_| match &call.extends {
            Extends::Tokens(tokens) => self.names.set(tokens),
            Extends::Tighter => self.by_operator(|writer, operator| writer.names.set(&operator.tighter)),
        }));
        let follows = call.exits.iter().zip(&callee.takes_follow).filter(|(_, is_taken)| **is_taken);
        arguments.extend(follows.map(|((valid, _), _)| self.valid(valid)));
        let beneath = number(level);
        arguments.extend(callee.takes_height.then(|| match (self.function.takes_height, level) {
            (true, 0) => quote!(height),
            (true, _) => quote!(height + #beneath),
            (false, _) => quote!(#beneath),
        }));
        let mut arms = Vec::new();
        for (index, (exit, (_, then))) in callee.exits.iter().zip(&call.exits).enumerate() {
            let symbols = exit.symbols(self.glue.grammar);
            let parts =
                symbols.iter().zip(level + 1..).map(|(&symbol, level)| self.symbols.pattern(symbol, level));
            let pattern = Names::alternative(index, callee.exits.len(), row(parts.collect()));
            arms.push((pattern, self.above(level + 1, &symbols, |writer| writer.code(then)).code));
        }
        let name = self.names.function(call.function);
        let (call, (patterns, bodies)): (_, (Vec<_>, Vec<_>)) =
            (quote!(self.#name(#(#arguments),*)), arms.into_iter().unzip());
        Block::falling(match patterns.len() {
            1 => quote!(if let __rt::Some(#(#patterns)*) = #call { #(#bodies)* }),
            _ => quote!(match #call { #(__rt::Some(#patterns) => { #bodies })* __rt::None => {} }),
        })
    }
}
