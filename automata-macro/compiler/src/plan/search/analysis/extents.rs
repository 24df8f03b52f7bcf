//! How far a search reads around a position, which tells a search in pieces what it has to keep.

use super::prefixes::{Extent, Shapes};
use super::subject::Subject;
use crate::parse::Expr;
use crate::plan::layout::{Extents, Reach};

impl Extents {
    /// The rule is still to have its look-around. With `decodes`, a letter may take several bytes.
    pub(crate) fn of(subject: &Subject, decodes: bool) -> Self {
        let (shapes, expr) = (&mut Shapes::new(&subject.alphabet), &subject.rules[0]);
        let own = shapes.extent(expr);
        // A search in pieces never sees a cut character ahead of it, so any byte there is a whole letter.
        let ahead = seen_by_assertions(expr, false, 1, shapes);
        let letter = if decodes { char::MAX.len_utf8() } else { 1 };
        Self {
            max_len: own.max_len,
            attempt: Reach::over(own.then(ahead)),
            ahead: Reach::over(match ahead.max_len {
                0 | usize::MAX => ahead,
                bytes => Extent { max_len: bytes - 1, ..ahead },
            }),
            behind: Reach::over(seen_by_assertions(expr, true, letter, shapes)),
            has_far_probes: false,
            decodes,
            is_text: subject.is_text,
        }
    }
}

/// The text that the assertions in `expr` can read behind their positions, or ahead of them.
fn seen_by_assertions(
    expr: &Expr,
    is_behind: bool,
    letter: usize,
    shapes: &mut Shapes<'_>,
) -> Extent {
    match expr {
        Expr::Check(_) => Extent { max_len: letter, ..Extent::empty() },
        Expr::Around(around) => {
            let inner = seen_by_assertions(&around.body, is_behind, letter, shapes);
            match around.opener.is_behind == is_behind {
                true => shapes.extent(&around.body).then(inner),
                false => inner,
            }
        }
        _ => (expr.parts().iter())
            .map(|part| seen_by_assertions(part, is_behind, letter, shapes))
            .fold(Extent::empty(), Extent::or),
    }
}

impl Reach {
    fn over(text: Extent) -> Self {
        Self { bytes: text.max_len, stops: text.bytes.complement().ascii_bits() }
    }
}
