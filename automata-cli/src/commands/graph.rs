//! `automata graph`.

use super::Answer;
use crate::arguments::{Format, Graph};
use crate::failure::{Failure, Result, note};
use crate::language::Language;
use crate::picture;

const ARROWS_PER_STATE: usize = 10;
// Its `maxEdges` and `maxTextSize`, which a diagram cannot raise for itself.
const MERMAID_ARROWS: usize = 500;
const MERMAID_LEN: usize = 50_000;

pub(crate) fn graph(Graph { language, view, format, limit, reading }: &Graph) -> Result<Answer> {
    let graph = Language::only(language, reading)?.graph(view.stage())?;
    let (states, arrows) = (graph.states().len(), picture::arrow_count(&graph));
    let needed = states.max(arrows.div_ceil(ARROWS_PER_STATE));
    if needed > *limit {
        return Err(Failure::new(
            format_args!("this stage has {states} states and {arrows} arrows, too many to read"),
            format_args!(
                "see its size with `automata explain`, or show it with `--limit {needed}`"
            ),
        ));
    }
    Answer::Yes.print(&match format {
        Format::Table => picture::table(&graph),
        Format::Dot => picture::dot(&graph),
        Format::Mermaid => {
            let text = picture::mermaid(&graph);
            // The arrow into the start state counts too.
            let (arrows, len) = (arrows + 1, text.encode_utf16().count());
            if arrows > MERMAID_ARROWS || len > MERMAID_LEN {
                note(format_args!(
                    "this has {arrows} arrows in {len} characters, and by default Mermaid draws at most \
                     {MERMAID_ARROWS} in {MERMAID_LEN}; use `--format dot`"
                ));
            }
            text
        }
    })
}
