//! Brackets long alternations into a tree. regex-syntax merges their classes one by one, in quadratic time.

use regex_syntax::ast::{Alternation, Ast, Concat, Flags, Group, GroupKind};

/// Fewer branches are merged in a moment.
const LONG: usize = 256;
const BRANCHES_PER_GROUP: usize = 16;

pub(super) fn balance(ast: &mut Ast) {
    match ast {
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(balance),
        Ast::Repetition(repeat) => balance(&mut repeat.ast),
        Ast::Group(group) => balance(&mut group.ast),
        Ast::Alternation(alternation) => {
            alternation.asts.iter_mut().for_each(balance);
            while alternation.asts.len() > LONG {
                let mut rest = std::mem::take(&mut alternation.asts).into_iter();
                while rest.len() > 0 {
                    alternation.asts.push(group(rest.by_ref().take(BRANCHES_PER_GROUP).collect()));
                }
            }
        }
        _ => {}
    }
}

/// Flags that a branch sets hold for the later branches too, so they are set again after the group.
fn group(branches: Vec<Ast>) -> Ast {
    let span = *branches[0].span();
    let parts = branches.iter().flat_map(|branch| match branch {
        Ast::Concat(concat) => &concat.asts,
        _ => std::slice::from_ref(branch),
    });
    let flags = Vec::from_iter(parts.filter(|part| matches!(part, Ast::Flags(_))).cloned());
    let kind = GroupKind::NonCapturing(Flags { span, items: Vec::new() });
    let group =
        Group { span, kind, ast: Box::new(Alternation { span, asts: branches }.into_ast()) };
    Concat { span, asts: [Ast::group(group)].into_iter().chain(flags).collect() }.into_ast()
}
