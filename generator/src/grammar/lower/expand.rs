//! Writes definitions, instances and EBNF out as plain rules.

use std::rc::Rc;

use super::fragment::{Fragment, Prefix, Recipe};
use super::names::{EntryId, ListForm, Names};
use super::prune::Draft;
use super::terms::{Kind, NodeId, Scope, Sequence, Terms};
use super::values::{Owner, Values};
use super::{Ebnf, Fatal};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Build, Grammar, Nonterminal, NonterminalId, Origin, Role, Rule, Symbol, TokenId, Type};
use crate::limits::{Limit, Limits};
use crate::source::Span;
use crate::spec::{Definition, Expected, GrammarSpec, Name, Preference, Term};
use crate::util::{FastMap, FastSet, IdVec};

/// EBNF is expanded in place while one alternative gives no more rules than this. Further terms are folded
/// into nonterminals, until a conflict has them unfolded.
const MOST_VARIANTS: usize = 64;
/// How many symbols and values may be copied for each rule that the expansion limit allows.
const COPIES_PER_RULE: usize = 100;

type Fragments<'s> = Rc<[Fragment<'s>]>;

struct Expander<'s> {
    spec: &'s GrammarSpec,
    shape: Ebnf,
    /// The terms to expand whatever `MOST_VARIANTS` says, and those that it kept from being expanded.
    unfolded: &'s [Span],
    folded: Vec<Span>,
    limits: &'s Limits,
    terms: Terms<'s>,
    values: Values<'s>,
    nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The index of the definition that each nonterminal stands with.
    places: IdVec<NonterminalId, usize>,
    rules: Vec<(usize, Rule)>,
    /// The index of the definition being lowered.
    place: usize,
    symbols: FastMap<NodeId, Fragments<'s>>,
    expansions: FastMap<NodeId, Fragments<'s>>,
    /// Nonterminals without their rules yet. As a stack, it meets an endless expansion's depth early.
    pending: Vec<(NodeId, NonterminalId)>,
    depth: usize,
    made: usize,
    copied: usize,
    mid_rules: usize,
}

/// Gives `None` only if the rules are incomplete: a fault in an action does not stop later checks.
pub fn rules<'s>(
    spec: &'s GrammarSpec,
    names: Names<'s>,
    starts: &[EntryId],
    shape: Ebnf,
    unfolded: &'s [Span],
    limits: &'s Limits,
    diagnostics: &'s mut Diagnostics,
) -> Option<Draft> {
    let mut expander = Expander {
        spec,
        shape,
        unfolded,
        folded: Vec::new(),
        limits,
        terms: Terms::new(spec, names, limits),
        values: Values::new(spec.dialect, limits, diagnostics),
        nonterminals: IdVec::default(),
        places: IdVec::default(),
        rules: Vec::new(),
        place: 0,
        symbols: FastMap::default(),
        expansions: FastMap::default(),
        pending: Vec::new(),
        depth: 0,
        made: 0,
        copied: 0,
        mid_rules: 0,
    };
    match expander.all(starts) {
        Ok(starts) => Some(expander.finish(starts)),
        Err(error) => {
            expander.values.report(*error);
            None
        }
    }
}

impl<'s> Expander<'s> {
    fn all(&mut self, starts: &[EntryId]) -> Fatal<Vec<NonterminalId>> {
        let accept = self.nonterminal("$accept".to_owned(), self.spec.span, Origin::Written, Type::Unit);
        let starts = starts.iter().map(|&entry| Ok(self.plain(entry)?.1)).collect::<Fatal<Vec<_>>>()?;
        for &start in &starts {
            let rhs = vec![Symbol::Nonterminal(start), Symbol::Token(TokenId::END)];
            let rule = bare_rule(accept, self.nonterminals[start].span);
            self.rules.push((0, Rule { rhs, build: Build::Child(0), ..rule }));
        }
        for (place, definition) in self.spec.definitions.iter().enumerate() {
            let entry = self.terms.names.entry_named(&definition.name.value).expect("it is declared");
            if self.terms.names.entries[entry].is_plain() {
                let (node, lhs) = self.plain(entry)?;
                (self.place, self.terms.current) = (place, Some(node));
                self.definition(definition, node, Some(lhs))?;
                while let Some((node, lhs)) = self.pending.pop() {
                    self.place = self.places[lhs];
                    self.define(node, lhs)?;
                }
            }
        }
        Ok(starts)
    }

    fn finish(mut self, starts: Vec<NonterminalId>) -> Draft {
        self.report_unused();
        self.rules.sort_by_key(|&(place, _)| place);
        let mut order: Vec<NonterminalId> = self.nonterminals.ids().collect();
        order.sort_by_key(|&id| (self.places[id], self.nonterminals[id].origin != Origin::Written));
        let mut grammar = Grammar {
            groups: super::descriptions::groups(self.spec, &self.terms.names),
            avoided: Vec::new(),
            examples: Vec::new(),
            span: self.spec.span,
            dialect: self.spec.dialect,
            tokens: self.terms.names.tokens,
            nonterminals: self.nonterminals,
            rules: self.rules.into_iter().map(|(_, rule)| rule).collect(),
            starts,
            actions: self.values.actions,
            expect: self.spec.expect.clone(),
            folded: self.folded,
            always_looks_ahead: self.spec.searches_error_rules(),
            is_contextual: self.spec.contextual.is_some(),
            is_glr: self.spec.glr.is_some(),
        };
        if grammar.dialect.is_classic() {
            grammar.tokens.iter_mut().for_each(|token| token.ty = Type::Unit);
            grammar.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.ty = Type::Unit);
            grammar.rules.iter_mut().for_each(|rule| rule.build = Build::Unit);
        }
        Draft { grammar, order }
    }

    /// Warns of the definitions that left no nonterminal for pruning to find.
    fn report_unused(&mut self) {
        let instance = |kind: &Kind| if let Kind::Instance(entry, _) = kind { Some(*entry) } else { None };
        let used: FastSet<EntryId> =
            self.terms.nodes.iter().filter_map(|node| instance(&node.kind)).collect();
        for (_, entry) in self.terms.names.entries.entries().filter(|(id, _)| !used.contains(id)) {
            let name = &entry.first.name;
            self.values.report(Diagnostic::warning(name.span, format!("`{}` is never used", name.value)));
        }
    }

    fn plain(&mut self, entry: EntryId) -> Fatal<(NodeId, NonterminalId)> {
        let node = self.terms.intern(Kind::Instance(entry, Vec::new()), self.spec.span)?;
        match self.symbol(node)[0].run.symbols[0] {
            Symbol::Nonterminal(nonterminal) => Ok((node, nonterminal)),
            Symbol::Token(_) => unreachable!("an instance is no token"),
        }
    }

    fn nonterminal(&mut self, name: String, span: Span, origin: Origin, ty: Type) -> NonterminalId {
        self.places.push(self.place);
        self.nonterminals.push(Nonterminal { name, description: None, span, origin, ty, rules: Vec::new() })
    }

    /// The term as one symbol.
    fn symbol(&mut self, id: NodeId) -> Fragments<'s> {
        if let Some(known) = self.symbols.get(&id) {
            return known.clone();
        }
        let node = &self.terms.nodes[id];
        let (name, span, ty) = (node.name.clone(), node.span, node.ty.clone());
        let symbol = match node.kind {
            Kind::Token(token) => Symbol::Token(token),
            Kind::Instance(entry, _) => {
                let lhs = self.nonterminal(name, span, Origin::Written, ty);
                let entry = &self.terms.names.entries[entry];
                self.places[lhs] = entry.parts[0];
                self.pending.extend((!entry.is_plain()).then_some((id, lhs)));
                Symbol::Nonterminal(lhs)
            }
            _ => {
                let lhs = self.nonterminal(name, span, Origin::Helper, ty);
                self.pending.push((id, lhs));
                Symbol::Nonterminal(lhs)
            }
        };
        self.symbols.entry(id).or_insert(Rc::new([Fragment::symbol(symbol)])).clone()
    }

    fn is_inline(&self, node: NodeId) -> bool {
        matches!(self.terms.nodes[node].kind, Kind::Instance(entry, _) if self.terms.names.entries[entry].inline)
    }

    fn is_unfolded(&self, node: NodeId) -> bool {
        self.unfolded.contains(&self.terms.nodes[node].span)
    }

    /// The ways to write a term in a rule. EBNF is expanded only if there is `room`, and it gives at most that many
    /// or is unfolded.
    fn choices(&mut self, node: NodeId, room: Option<usize>) -> Fatal<Fragments<'s>> {
        let expandable = match self.terms.nodes[node].kind {
            Kind::Optional(_) | Kind::Group(_) => true,
            Kind::List { form, .. } => form != ListForm::ONE_OR_MORE,
            Kind::Instance(..) if self.is_inline(node) => return self.expansion(node),
            _ => false,
        };
        if let Some(room) = room.filter(|_| expandable && self.shape == Ebnf::Inlined) {
            if self.is_unfolded(node) || (room > 0 && self.expansion(node)?.len() <= room) {
                return self.expansion(node);
            }
            self.folded.push(self.terms.nodes[node].span);
        }
        Ok(self.symbol(node))
    }

    /// Makes the rules of an instance or a helper.
    fn define(&mut self, node: NodeId, lhs: NonterminalId) -> Fatal<()> {
        self.terms.current = Some(node);
        match self.terms.nodes[node].kind {
            Kind::Instance(entry, _) => {
                for place in self.terms.names.entries[entry].parts.clone() {
                    self.place = place;
                    self.definition(&self.spec.definitions[place], node, Some(lhs))?;
                }
            }
            Kind::GroupWithActions => {
                for sequence in &*self.terms.nodes[node].sequences.clone() {
                    let fragments = self.alternative(sequence, Owner { node, definition: None })?;
                    self.emit(lhs, fragments);
                }
            }
            _ => {
                let fragments = self.expansion(node)?.to_vec();
                self.emit(lhs, fragments);
            }
        }
        Ok(())
    }

    /// Makes rules for `lhs`, or gives the right-hand sides back if there is none.
    fn definition(
        &mut self,
        definition: &'s Definition,
        node: NodeId,
        lhs: Option<NonterminalId>,
    ) -> Fatal<Vec<Fragment<'s>>> {
        let Kind::Instance(_, arguments) = self.terms.nodes[node].kind.clone() else {
            unreachable!("only an instance has a definition")
        };
        let scope = Scope { params: &definition.params, arguments: &arguments };
        let mut all = Vec::new();
        for alternative in &definition.alternatives {
            if !self.terms.applies(alternative, scope) {
                continue;
            }
            let sequence = self.terms.sequence(alternative, scope)?;
            if !arguments.is_empty() {
                self.charge(1, sequence.operands.len())?;
            }
            let fragments = self.alternative(&sequence, Owner { node, definition: Some(definition) })?;
            match lhs {
                Some(lhs) => self.emit(lhs, fragments),
                None => all.extend(fragments),
            }
        }
        Ok(all)
    }

    fn emit(&mut self, lhs: NonterminalId, fragments: Vec<Fragment>) {
        for fragment in fragments {
            let (span, expect) = fragment.origin(self.nonterminals[lhs].span);
            let Fragment { run, build, source } = fragment;
            let (roles, name) =
                (run.roles.into_iter().collect(), source.and_then(|source| source.name.clone()));
            let last_token = run.symbols.iter().rev().find_map(|symbol| match *symbol {
                Symbol::Token(token) => Some(token),
                Symbol::Nonterminal(_) => None,
            });
            let precedence = run.precedence.or(last_token.filter(|_| self.spec.default_precedence));
            let labels = run.labels.into_iter().collect();
            let (rhs, mistake) = (run.symbols, run.mistake);
            let preference = if self.spec.glr.is_some() { run.preference } else { Preference::default() };
            let rule = Rule {
                rhs,
                labels,
                roles,
                name,
                precedence,
                expect,
                mistake,
                preference,
                build,
                ..bare_rule(lhs, span)
            };
            self.rules.push((self.place, rule));
        }
    }

    /// The right-hand sides of a term that holds no mid-rule action.
    fn expansion(&mut self, node: NodeId) -> Fatal<Fragments<'s>> {
        if let Some(known) = self.expansions.get(&node) {
            return Ok(known.clone());
        }
        let nesting = self.limits.get(Limit::Nesting);
        let outer = self.terms.current.replace(node);
        self.depth += 1;
        let fragments = if self.depth > nesting { None } else { Some(self.write_out(node)?) };
        // Expansions that were already known can be deep without any recursion here.
        let Some(fragments) = fragments.filter(|all| all.iter().all(|it| it.run.depth <= nesting)) else {
            return Err(self.terms.exceeded(Limit::Nesting, self.terms.nodes[node].span));
        };
        self.depth -= 1;
        self.terms.current = outer;
        Ok(self.expansions.entry(node).or_insert(fragments.into()).clone())
    }

    fn write_out(&mut self, node: NodeId) -> Fatal<Vec<Fragment<'s>>> {
        let mut all = Vec::new();
        let mut forms: Vec<(Vec<NodeId>, Recipe)> = Vec::new();
        match self.terms.nodes[node].kind {
            Kind::Instance(entry, _) => {
                for place in self.terms.names.entries[entry].parts.clone() {
                    all.extend(self.definition(&self.spec.definitions[place], node, None)?);
                }
            }
            Kind::Optional(item) => forms.extend([(vec![], Recipe::None), (vec![item], Recipe::Some)]),
            Kind::List { item, separator, form: ListForm::ONE_OR_MORE } => {
                let longer = [node].into_iter().chain(separator).chain([item]).collect();
                forms.extend([(vec![item], Recipe::NewList), (longer, Recipe::Append)]);
            }
            Kind::List { item, separator, form } => {
                let kind = Kind::List { item, separator, form: ListForm::ONE_OR_MORE };
                let items = self.terms.intern(kind, self.terms.nodes[node].span)?;
                forms.extend(form.may_be_empty.then(|| (vec![], Recipe::NewList)));
                forms.push((vec![items], Recipe::Keep(vec![0])));
                let last = separator.filter(|_| form.trailing);
                forms.extend(last.map(|last| (vec![items, last], Recipe::Keep(vec![0]))));
            }
            _ => {
                for sequence in &*self.terms.nodes[node].sequences.clone() {
                    all.extend(self.alternative(sequence, Owner { node, definition: None })?);
                }
            }
        }
        for (nodes, recipe) in forms {
            let mut prefixes = vec![Prefix::default()];
            self.extend(&mut prefixes, &nodes, MOST_VARIANTS - 1)?;
            let is_separator = |at: usize| at == 1 && (nodes.len() == 3 || matches!(recipe, Recipe::Keep(_)));
            let roles: Vec<_> = (0..nodes.len()).map(|at| is_separator(at).then_some(Role::Aside)).collect();
            prefixes.iter_mut().for_each(|prefix| prefix.give_roles(&roles));
            all.extend(prefixes.into_iter().map(|prefix| prefix.finish(&recipe, None)));
        }
        Ok(all)
    }

    fn alternative(&mut self, sequence: &Sequence<'s>, owner: Owner<'s>) -> Fatal<Vec<Fragment<'s>>> {
        let nodes: Vec<NodeId> = sequence.operands.iter().map(|operand| operand.node).collect();
        let (mut prefixes, mut done) = (vec![Prefix::default()], 0);
        for (index, item) in sequence.source.items.iter().enumerate() {
            if let Term::MidRule { action, .. } = &item.term {
                self.extend(&mut prefixes, &nodes[done..index], 0)?;
                self.charge(0, prefixes.iter().map(|prefix| prefix.run.size).sum())?;
                let inlined: Vec<bool> = nodes[..index].iter().map(|&node| self.is_inline(node)).collect();
                let recipe = self.values.mid_rule(&self.terms, sequence, action, &inlined);
                prefixes.iter_mut().for_each(|prefix| self.mid_rule(prefix, nodes[index], &recipe));
                done = index + 1;
            }
        }
        self.extend(&mut prefixes, &nodes[done..], MOST_VARIANTS)?;
        let (roles, recipe) =
            (self.roles(sequence, owner)?, self.values.result(&self.terms, sequence, owner));
        let finish = |mut prefix: Prefix| {
            prefix.give_roles(&roles);
            prefix.run.precedence = sequence.precedence.or(prefix.run.precedence);
            prefix.finish(&recipe, Some(sequence.source))
        };
        Ok(prefixes.into_iter().map(finish).collect())
    }

    /// The role in a tree of each item.
    fn roles(&mut self, sequence: &Sequence<'s>, owner: Owner<'s>) -> Fatal<Vec<Option<Role>>> {
        let has_node = owner.definition.is_some_and(|definition| !definition.inline);
        // Without `%views`, groups that differ only in their labels are one.
        let has_labels = owner.definition.is_some() || self.spec.views.is_some();
        let only_literals = sequence.operands.iter().all(|operand| operand.literal);
        let mut roles = Vec::new();
        for (index, (item, operand)) in sequence.source.items.iter().zip(&sequence.operands).enumerate() {
            roles.push(match &item.label {
                Some(label) if has_labels => Some(Role::Label(label.clone())),
                _ if operand.literal && !has_node && (index > 0 || !only_literals) => Some(Role::Aside),
                _ if has_node && self.spec.views.is_some() => {
                    self.inline_name(operand.node)?.map(|value| Role::Label(Name { value, span: item.span }))
                }
                _ => None,
            });
        }
        Ok(roles)
    }

    /// The name of the `%inline` rule that a term is, or repeats, if that stands for one child at most.
    fn inline_name(&mut self, mut node: NodeId) -> Fatal<Option<String>> {
        while let Kind::Optional(item) | Kind::List { item, .. } = self.terms.nodes[node].kind {
            node = item;
        }
        let (Kind::Instance(entry, _), true) = (&self.terms.nodes[node].kind, self.is_inline(node)) else {
            return Ok(None);
        };
        let name = self.terms.names.entries[*entry].first.name.value.clone();
        let is_single = self.expansion(node)?.iter().all(|it| it.run.symbols.len() <= it.run.roles.len() + 1);
        Ok(is_single.then_some(name))
    }

    /// Each prefix gets a nonterminal of its own, since each leaves other symbols on the stack.
    fn mid_rule(&mut self, prefix: &mut Prefix, node: NodeId, recipe: &Recipe) {
        let (span, ty) = (self.terms.nodes[node].span, self.terms.nodes[node].ty.clone());
        self.mid_rules += 1;
        let lhs = self.nonterminal(format!("$@{}", self.mid_rules), span, Origin::MidRule, ty);
        let context = prefix.run.symbols.clone();
        let build = recipe.apply(prefix.items.clone(), context.len());
        self.rules.push((self.place, Rule { context, build, ..bare_rule(lhs, span) }));
        prefix.push(&Fragment::symbol(Symbol::Nonterminal(lhs)));
    }

    /// Adds terms to each prefix in every way, expanding EBNF while that leaves at most `most` prefixes.
    /// If `most` is 0, none is expanded.
    fn extend(&mut self, prefixes: &mut Vec<Prefix>, nodes: &[NodeId], most: usize) -> Fatal<()> {
        // `%inline` rules have no choice, so they take their share first.
        let mut room = most / prefixes.len().max(1);
        for &node in nodes {
            if self.is_inline(node) {
                room /= self.expansion(node)?.len().max(1);
            }
        }
        for &node in nodes {
            let choices = self.choices(node, (most > 0).then_some(room))?;
            if let [only] = &*choices {
                self.charge(0, (only.run.size * prefixes.len()).saturating_sub(1))?;
                prefixes.iter_mut().for_each(|prefix| prefix.push(only));
                continue;
            }
            if !self.is_inline(node) && !self.is_unfolded(node) {
                room /= choices.len().max(1);
            }
            for prefix in std::mem::take(prefixes) {
                for (index, choice) in choices.iter().enumerate() {
                    self.charge(usize::from(index > 0), prefix.run.size + choice.run.size)?;
                    let mut longer = prefix.clone();
                    longer.push(choice);
                    prefixes.push(longer);
                }
            }
        }
        Ok(())
    }

    /// Counts rules and copied symbols that the user did not write out.
    fn charge(&mut self, rules: usize, copies: usize) -> Fatal<()> {
        self.made += rules;
        self.copied += copies;
        if rules + copies > 0
            && self.made.max(self.copied / COPIES_PER_RULE) > self.limits.get(Limit::Expansion)
        {
            return Err(self.terms.exceeded(Limit::Expansion, self.spec.span));
        }
        Ok(())
    }
}

fn bare_rule(lhs: NonterminalId, span: Span) -> Rule {
    let (rhs, labels, context) = Default::default();
    Rule {
        lhs,
        rhs,
        labels,
        roles: Vec::new(),
        name: None,
        span,
        precedence: None,
        expect: Expected::default(),
        mistake: None,
        preference: Preference::default(),
        context,
        build: Build::Unit,
    }
}
