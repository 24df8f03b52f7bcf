use automata_runtime::dfa;

fn main() {
    dfa!("(0+1", syntax = textbook);
    dfa!("0+1)", syntax = textbook);
    dfa!("01+", syntax = textbook);
    dfa!("0·", syntax = textbook);
    dfa!("*0", syntax = textbook);
    dfa!("0()", syntax = textbook);
    dfa!("0\\", syntax = textbook);
}
