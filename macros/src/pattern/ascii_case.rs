//! Ignores the case of ASCII letters alone. It works on the syntax, since `[^a]` must fold before it is negated.

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, Literal, LiteralKind,
};

pub fn fold(ast: &mut Ast) {
    match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            let mut kind = ClassSet::Item(ClassSetItem::Literal((**literal).clone()));
            fold_set(&mut kind);
            *ast = Ast::class_bracketed(ClassBracketed { span: literal.span, negated: false, kind });
        }
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        Ast::Repetition(repetition) => fold(&mut repetition.ast),
        Ast::Group(group) => fold(&mut group.ast),
        Ast::Alternation(choice) => choice.asts.iter_mut().for_each(fold),
        Ast::Concat(sequence) => sequence.asts.iter_mut().for_each(fold),
        _ => {}
    }
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let members = match item {
        ClassSetItem::Literal(literal) => literal.c..=literal.c,
        ClassSetItem::Range(range) => range.start.c..=range.end.c,
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Ascii(class) if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) => {
            class.kind = ClassAsciiKind::Alpha;
            return;
        }
        _ => return,
    };
    let span = *item.span();
    let letters = (b'A'..=b'Z').chain(b'a'..=b'z').filter(|&letter| members.contains(&letter.into()));
    let other = |letter: u8| Literal { span, kind: LiteralKind::Verbatim, c: (letter ^ 0x20).into() };
    let items = letters.map(other).map(ClassSetItem::Literal).chain([item.clone()]).collect();
    *item = ClassSetItem::Union(ClassSetUnion { span, items });
}
