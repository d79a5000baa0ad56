//! Plans the types of `%views`, and reports the names that clash.

mod children;
mod text;

use children::{Child, Count, Finder, Key, extends_itself};

use super::names::{camel_case, is_identifier, snake_case};
use super::tree::{COMMON_KINDS, MOST_LABELS, TreeShape};
use crate::diagnostic::{Change, Diagnostic, Diagnostics, Fix};
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, Symbol, TokenId};
use crate::lexer::Lexer;
use crate::source::Span;
use crate::spec::{Alternative, GrammarSpec, Item, SymbolName, Term};
use crate::util::{FastMap, Id, IndexMap, IndexSet};

#[derive(Debug)]
pub struct View {
    pub name: String,
    /// The lines of its rule.
    pub rule: Vec<String>,
    pub shape: Shape,
}

#[derive(Debug)]
pub enum Shape {
    /// A node of that form. A list has the children of the shorter lists in it too.
    Struct { form: usize, is_list: bool, accessors: Vec<Accessor> },
    /// Each variant is named after the view that it holds.
    Enum(Vec<Variant>),
}

#[derive(Debug)]
pub enum Variant {
    /// A view of the same node.
    Named(String),
    /// A view of the one child of a node of that form.
    Single(String, usize),
}

impl Variant {
    pub fn name(&self) -> &str {
        let (Self::Named(name) | Self::Single(name, _)) = self;
        name
    }
}

#[derive(Clone, Debug)]
pub struct Accessor {
    /// It may be a keyword.
    pub name: String,
    /// The role of its children, and if that is none, their symbol.
    pub role: usize,
    pub symbol: Option<Symbol>,
    /// The view of each child, unless they are plain nodes.
    pub view: Option<String>,
    pub is_many: bool,
    /// If that view is a list with one accessor, this gives the items of that one.
    pub through: Option<Box<Accessor>>,
}

struct Planner<'a> {
    grammar: &'a Grammar,
    shape: TreeShape,
    finder: Finder<'a>,
    alternatives: FastMap<Span, &'a Alternative>,
    /// Where the name of each type comes from.
    taken: FastMap<String, Span>,
    views: Vec<View>,
    diagnostics: &'a mut Diagnostics,
}

pub fn plan(
    spec: &GrammarSpec,
    grammar: &Grammar,
    lexer: Option<&Lexer>,
    diagnostics: &mut Diagnostics,
) -> Vec<View> {
    let alternatives =
        spec.definitions.iter().flat_map(|it| &it.alternatives).map(|it| (it.span, it)).collect();
    let (shape, finder, (taken, views)) =
        (TreeShape::new(grammar, lexer), Finder::new(grammar), Default::default());
    let shown: Vec<NonterminalId> = grammar.nonterminals.ids().filter(|id| shape.shown[id.index()]).collect();
    let mut planner = Planner { grammar, shape, finder, alternatives, taken, views, diagnostics };
    shown.iter().for_each(|&id| planner.claim_rule(id));
    shown.iter().for_each(|&id| planner.rule(id));
    let mut views = planner.views;
    let only_accessor = |view: &View| match &view.shape {
        Shape::Struct { is_list: true, accessors, .. } if matches!(&accessors[..], [only] if only.is_many) => {
            Some((view.name.clone(), accessors[0].clone()))
        }
        _ => None,
    };
    let lists: FastMap<String, Accessor> = views.iter().filter_map(only_accessor).collect();
    for view in &mut views {
        if let Shape::Struct { accessors, .. } = &mut view.shape {
            // In a list of lists, each stays whole.
            accessors.iter_mut().filter(|it| !it.is_many).for_each(|it| {
                it.through = it.view.as_ref().and_then(|name| lists.get(name)).cloned().map(Box::new)
            });
        }
    }
    views
}

impl<'a> Planner<'a> {
    fn type_name(&self, id: NonterminalId) -> String {
        camel_case(&self.grammar.nonterminals[id].name)
    }

    fn claim_rule(&mut self, id: NonterminalId) {
        let rule = &self.grammar.nonterminals[id];
        let old = rule.name.split('(').next().unwrap_or_default().to_owned();
        let change = Change::RespellSymbol { new: format!("{old}_rule"), old: old.clone() };
        self.claim(
            self.type_name(id),
            rule.span,
            Fix::new(format!("rename the rule to `{old}_rule`"), rule.span, change),
        );
    }

    fn claim(&mut self, name: String, span: Span, fix: Fix) {
        let error = match self.taken.get(&name) {
            _ if !is_identifier(&name) || name.starts_with('_') => {
                Diagnostic::error(span, format!("`{name}` cannot be the name of a view"))
            }
            Some(&first) if first == span => {
                let error = Diagnostic::error(
                    span,
                    format!("several instances of this rule would have the view `{name}`"),
                );
                return self.diagnostics.push(error.help("write a rule without parameters for each"));
            }
            Some(&first) => Diagnostic::error(span, format!("two views would be named `{name}`"))
                .related(first, "the other"),
            None => return self.taken.extend([(name, span)]),
        };
        self.diagnostics.push(error.help(fix.title.clone()).fix(fix));
    }

    /// The rule that is all of `rule`, if it has no label.
    fn single(&self, rule: &Rule) -> Option<NonterminalId> {
        let [Symbol::Nonterminal(only)] = rule.rhs[..] else { return None };
        let is_plain =
            rule.roles.is_empty() && rule.name.as_ref().is_none_or(|name| name.value == self.type_name(only));
        (is_plain && self.shape.shown[only.index()]).then_some(only)
    }

    fn rule(&mut self, id: NonterminalId) {
        let grammar = self.grammar;
        let ids = &grammar.nonterminals[id].rules;
        let rules: Vec<&Rule> = ids.iter().map(|&it| &grammar.rules[it]).collect();
        let form = COMMON_KINDS.len() + grammar.tokens.len() + id.index();
        let is_fault =
            |rule: &Rule| rule.mistake.is_some() || rule.rhs.contains(&Symbol::Token(TokenId::ERROR));
        let valid = || rules.iter().filter(|rule| rule.name.is_some() || !is_fault(rule));
        let has_names = rules.iter().any(|rule| rule.name.is_some());
        if !has_names && (valid().count() < 2 || valid().any(|rule| self.single(rule).is_none())) {
            let own = Symbol::Nonterminal(id);
            let is_list = rules.iter().any(|rule| extends_itself(rule))
                && rules.iter().all(|rule| !rule.rhs[usize::from(extends_itself(rule))..].contains(&own));
            let accessors = self.accessors(&rules, is_list);
            return self.add(self.type_name(id), &rules, Shape::Struct { form, is_list, accessors });
        }
        let (mut variants, mut named) = (Vec::new(), IndexMap::<&str, Vec<RuleId>>::default());
        let mut nameless = IndexSet::default();
        for (&rule_id, rule) in ids.iter().zip(&rules) {
            let variant = match (self.single(rule), &rule.name) {
                (Some(only), _) => {
                    let own = self.shape.forms.get(rule_id.index()).map_or(form, |&own| own as usize);
                    Variant::Single(self.type_name(only), own)
                }
                (None, Some(name)) => {
                    named.entry(&name.value).or_default().push(rule_id);
                    Variant::Named(name.value.clone())
                }
                (None, None) => {
                    nameless.extend((!is_fault(rule)).then_some(rule.span));
                    continue;
                }
            };
            if variants.iter().all(|known: &Variant| known.name() != variant.name()) {
                variants.push(variant);
            }
        }
        for span in nameless {
            let error =
                Diagnostic::error(span, "this alternative needs a name, since others of its rule have one");
            self.diagnostics.push(error.help("add `%as Name` after its items"));
        }
        self.add(self.type_name(id), &rules, Shape::Enum(variants));
        for (name, ids) in named {
            let rules: Vec<&Rule> = ids.iter().map(|&it| &grammar.rules[it]).collect();
            let span = rules[0].name.as_ref().map_or(rules[0].span, |name| name.span);
            self.claim(name.to_owned(), span, Fix::write(span, camel_case(name) + &self.type_name(id)));
            let (form, accessors) =
                (self.shape.forms[ids[0].index()] as usize, self.accessors(&rules, false));
            self.add(name.to_owned(), &rules, Shape::Struct { form, is_list: false, accessors });
        }
    }

    fn add(&mut self, name: String, rules: &[&Rule], shape: Shape) {
        let spans: IndexSet<Span> = rules.iter().map(|rule| rule.span).collect();
        let texts =
            spans.iter().filter_map(|span| self.alternatives.get(span)).map(|it| text::alternative(it));
        let lines = texts
            .enumerate()
            .map(|(index, text)| format!("    {} {text}", if index == 0 { ':' } else { '|' }));
        let rule = [self.grammar.nonterminals[rules[0].lhs].name.clone()].into_iter().chain(lines).collect();
        self.views.push(View { name, rule, shape });
    }

    fn accessors(&mut self, rules: &[&Rule], is_list: bool) -> Vec<Accessor> {
        let (mut accessors, mut spans) = (Vec::new(), FastMap::default());
        for (key, Child { symbols, count, span }) in self.finder.of_rules(rules, is_list).by_key {
            let (name, role, symbol) = match key {
                Key::Label(label) => (label.replace(['.', '-'], "_"), self.shape.role_of(&label), None),
                Key::Own(symbol) => match symbol {
                    Symbol::Token(token) if !self.has_name(token, count) => continue,
                    _ => (snake_case(&self.grammar.symbol_name(symbol)), Some(0), Some(symbol)),
                },
            };
            let is_reserved = matches!(&*name, "cast" | "node" | "self" | "Self" | "super" | "crate" | "_");
            let fault = match spans.insert(name.clone(), span) {
                _ if role.is_none() => format!("views can have at most {MOST_LABELS} different labels"),
                _ if is_reserved || !is_identifier(&format!("{name}_")) => {
                    format!("`{name}` cannot be the name of an accessor")
                }
                None if count != Count::Several => {
                    let only = symbols.first().filter(|_| symbols.len() == 1).and_then(|it| it.nonterminal());
                    let (role, view) = (role.unwrap_or(0), only.map(|id| self.type_name(id)));
                    accessors.push(Accessor {
                        name,
                        role,
                        symbol,
                        view,
                        is_many: count == Count::List,
                        through: None,
                    });
                    continue;
                }
                _ => format!("two items of this view would be named `{name}`"),
            };
            self.report_item(fault, (&name, symbol), span);
        }
        accessors
    }

    /// A keyword or sign that has a name may still stand twice with no label.
    fn has_name(&self, token: TokenId, count: Count) -> bool {
        let token_name = &self.grammar.tokens[token];
        matches!(token_name.name, SymbolName::Named(_))
            && token != TokenId::END
            && (count != Count::Several || token_name.spelling.is_none())
    }

    /// `span` is that of the label, or for an item of `symbol` with none, that of its alternative.
    fn report_item(&mut self, fault: String, (name, symbol): (&str, Option<Symbol>), span: Span) {
        let written = symbol.map(|symbol| self.grammar.symbol_name(symbol));
        let mut items = self.alternatives.get(&span).into_iter().flat_map(|it| &it.items);
        let is_it = |item: &&Item| {
            item.label.is_none()
                && matches!(&item.term, Term::Symbol(own) if Some(own.to_string()) == written)
        };
        let (span, fix) = match (items.rfind(is_it), &written) {
            (Some(item), Some(written)) => {
                (item.span, Some(Fix::write(item.span, format!("{written}[other_{name}]"))))
            }
            _ => (span, None),
        };
        let example = format!("{}[other_{name}]", written.as_deref().unwrap_or("item"));
        let mut error = Diagnostic::error(span, fault)
            .help(format!("give the item a label of its own, as in `{example}`"));
        error.fixes.extend(fix);
        self.diagnostics.push(error);
    }
}
