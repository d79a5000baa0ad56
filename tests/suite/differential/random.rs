//! Random rule sets, in the syntax that Gaur and flex share, and texts for them.

use std::fmt::{self, Write};

use fastrand::Rng;

/// The first two are inclusive.
pub const CONDITIONS: [&str; 4] = ["INITIAL", "SHARED", "APART", "ALONE"];

pub enum Pattern {
    /// Any of the characters or, if negated, any other.
    Class(&'static str, bool),
    Caseless(char),
    Then(Box<Self>, Box<Self>),
    Or(Box<Self>, Box<Self>),
    Repeat(Box<Self>, usize, Option<usize>),
}

impl Pattern {
    /// One that does not match the empty string.
    fn random(rng: &mut Rng, depth: usize, wide: bool) -> Self {
        if depth == 0 || rng.u8(..4) == 0 {
            return match rng.u8(..12) {
                0 => Self::Caseless(pick(rng, &['a', 'B'])),
                1 | 2 => Self::Class(pick(rng, &["\n", "a", "b\n"]), true),
                3 | 4 if wide => Self::Class(pick(rng, &["é", "aé", "€😀"]), false),
                _ => Self::Class(pick(rng, &["a", "a", "b", "b", "c", "ab", "abc", "\n", " \n"]), false),
            };
        }
        let kind = rng.u8(..8);
        let mut part = || Box::new(Self::random(rng, depth - 1, wide));
        match kind {
            0 => Self::Or(part(), part()),
            1 | 2 => Self::Repeat(part(), 1, None),
            3 => Self::Then(Box::new(Self::Repeat(part(), 0, None)), part()),
            4 => Self::Then(part(), Box::new(Self::Repeat(part(), 0, Some(2)))),
            _ => Self::Then(part(), part()),
        }
    }

    pub fn varies(&self) -> bool {
        match self {
            Self::Class(..) | Self::Caseless(_) => false,
            Self::Then(left, right) => left.varies() || right.varies(),
            Self::Or(..) | Self::Repeat(..) => true,
        }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class("\n", true) => write!(f, "."),
            Self::Class(set, negated) => {
                write!(f, "[{}{}]", if *negated { "^" } else { "" }, set.replace('\n', r"\n"))
            }
            Self::Caseless(letter) => write!(f, "(?i:{letter})"),
            Self::Then(left, right) => write!(f, "{left}{right}"),
            Self::Or(left, right) => write!(f, "({left}|{right})"),
            Self::Repeat(item, 0, None) => write!(f, "({item})*"),
            Self::Repeat(item, _, None) => write!(f, "({item})+"),
            Self::Repeat(item, min, Some(max)) => write!(f, "({item}){{{min},{max}}}"),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Switch {
    Stay,
    Begin(usize),
    Push(usize),
    Pop,
}

pub struct Action {
    pub token: Option<usize>,
    pub switch: Switch,
    pub more: bool,
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.token.map_or(Ok(()), |token| write!(f, " T{token}"))?;
        match self.switch {
            Switch::Stay => {}
            Switch::Begin(next) => write!(f, " begin({})", CONDITIONS[next])?,
            Switch::Push(next) => write!(f, " push({})", CONDITIONS[next])?,
            Switch::Pop => write!(f, " pop")?,
        }
        f.write_str(if self.more { " more" } else { "" })
    }
}

pub struct Rule {
    /// With none, it applies in the inclusive conditions.
    pub scope: Vec<usize>,
    /// Nothing, `^` or `\A`.
    pub anchor: &'static str,
    pub head: Pattern,
    pub tail: Option<Pattern>,
    pub action: Action,
}

impl Rule {
    fn random(rng: &mut Rng, wide: bool) -> Self {
        let scope = match rng.u8(..6) {
            0 | 1 => vec![rng.usize(..4)],
            2 => vec![0, 1, 2, 3],
            _ => Vec::new(),
        };
        let switch = match rng.u8(..12) {
            0 => Switch::Begin(rng.usize(..4)),
            1 => Switch::Push(rng.usize(..4)),
            2 => Switch::Pop,
            _ => Switch::Stay,
        };
        let action =
            Action { token: (rng.u8(..5) > 0).then(|| rng.usize(..9)), switch, more: rng.u8(..8) == 0 };
        let depth = rng.usize(1..4);
        let mut head = Pattern::random(rng, depth, wide);
        let tail = match rng.u8(..24) {
            0..3 => Some(Pattern::Class("\n", false)),
            3..8 => Some(Pattern::random(rng, 2, wide)),
            8 => Some(Pattern::Repeat(Box::new(Pattern::random(rng, 1, wide)), 0, None)),
            9 => {
                // An empty head only ever moves on to a later condition, so the rules cannot go round.
                head = Pattern::Repeat(Box::new(head), 0, Some(1));
                let (from, tail) = (rng.usize(..3), Some(Pattern::random(rng, 0, wide)));
                let action = Action { switch: Switch::Begin(rng.usize(from + 1..4)), ..action };
                return Self { scope: vec![from], anchor: "", head, tail, action };
            }
            _ => None,
        };
        Self { scope, anchor: if rng.u8(..6) == 0 { "^" } else { "" }, head, tail, action }
    }

    pub fn applies(&self, condition: usize) -> bool {
        if self.scope.is_empty() { condition < 2 } else { self.scope.contains(&condition) }
    }

    pub fn pattern(&self) -> String {
        let tail = match &self.tail {
            Some(Pattern::Class("\n", false)) => "$".to_owned(),
            Some(tail) => format!("/{tail}"),
            None => String::new(),
        };
        format!("{}{}{tail}", self.anchor, self.head)
    }
}

pub struct RuleSet {
    pub seed: u64,
    pub bytes: bool,
    pub rules: Vec<Rule>,
    /// The `<<EOF>>` rule of each condition, and last the one for those that have none.
    ends: [Option<Action>; 5],
    pub texts: Vec<String>,
}

impl RuleSet {
    /// Without `wide`, it is all ASCII and has no `\A`, and so means the same to flex.
    pub fn random(seed: u64, wide: bool) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let bytes = rng.u8(..3) == 0;
        let (anchors_input, wide) = (wide && seed.is_multiple_of(3), wide && !bytes);
        let mut rules: Vec<Rule> = (0..rng.usize(2..9)).map(|_| Rule::random(rng, wide)).collect();
        if rng.u8(..5) == 0 {
            // Keywords, and the rule for names that lets the generator hash them.
            let letter = |set| Box::new(Pattern::Class(set, false));
            let words = ["aa", "ab", "ba", "bb", "ac", "bc", "ca", "cb"];
            let words = words.map(|word| Pattern::Then(letter(&word[..1]), letter(&word[1..])));
            for (token, head) in
                words.into_iter().chain([Pattern::Repeat(letter("abc"), 1, None)]).enumerate()
            {
                let action = Action { token: Some(20 + token), switch: Switch::Stay, more: false };
                rules.push(Rule { scope: Vec::new(), anchor: "", head, tail: None, action });
            }
        }
        if anchors_input {
            rules.iter_mut().step_by(3).for_each(|rule| rule.anchor = "\\A");
        }
        rules[0].action.token = Some(0);
        let mut ends = std::array::from_fn(|condition| {
            let switch = match rng.u8(..4) {
                0 if condition < 3 => Switch::Begin(rng.usize(condition + 1..4)),
                1 => Switch::Pop,
                _ => Switch::Stay,
            };
            (rng.u8(..4) == 0).then_some(Action { token: Some(10 + condition), switch, more: false })
        });
        if ends.iter().all(Option::is_some) {
            // The last would be left with no condition, which is an error.
            ends[3] = None;
        }
        Self { seed, bytes, rules, ends, texts: (0..4).map(|_| text(rng, wide)).collect() }
    }

    pub fn end(&self, condition: usize) -> Option<&Action> {
        self.ends[condition].as_ref().or(self.ends[4].as_ref())
    }

    pub fn specification(&self) -> String {
        let mut text = String::from(if self.bytes { "%option bytes\n" } else { "" });
        text += "%s SHARED\n%x APART ALONE\n%%\n";
        for rule in &self.rules {
            let scope = match rule.scope[..] {
                [] => String::new(),
                [only] => format!("<{}>", CONDITIONS[only]),
                _ => "<*>".to_owned(),
            };
            _ = writeln!(text, "{scope}{} {}", rule.pattern(), rule.action);
        }
        for (condition, action) in self.ends.iter().enumerate() {
            let scope = CONDITIONS.get(condition).map_or(String::new(), |name| format!("<{name}>"));
            _ = action.as_ref().map(|action| writeln!(text, "{scope}<<EOF>> {action}"));
        }
        text
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Its long stretches reach the scanner's memo.
fn text(rng: &mut Rng, wide: bool) -> String {
    let pieces = ["a", "a", "b", "b", "c", "ab", "A", "B", " ", "\n", "\n", "é", "é", "€", "😀"];
    let pieces = &pieces[..if wide { 15 } else { 11 }];
    let piece = |_| pick(rng, pieces).repeat(if rng.u8(..16) == 0 { rng.usize(17..40) } else { 1 });
    let mut text: Vec<String> = (0..14).map(piece).collect();
    text.truncate(rng.usize(..=14));
    text.concat()
}
