use automata_runtime::dfa;

fn main() {
    dfa!("a" + "b");
    dfa!("a"*);
    dfa!("a" || "b");
    dfa!("a" && "b");
    dfa!("a" |);
    dfa!(("a" "b"));
    dfa!(let = "a"; "b");
    dfa!(let a: &str = "a"; a);
    dfa!(let a = "a", a);
    dfa!(let digit = "[0-9]"; star(digits));
    dfa!(let unused = "("; "a");
    dfa!(plus("a"));
    dfa!(star("a", "b"));
    dfa!(concat());
    dfa!(at_least("a", "b"));
    dfa!(at_least(2 "a", "b"));
    dfa!(at_least(3, "a", "b"));
    dfa!(image("a" 'a' => "b"));
    dfa!(image("a", "a" => "b"));
    dfa!(image("a", 'a', "b"));
    dfa!(image("a", 'a' => 'b'));
    dfa!(preimage("a", 'a' => "b", 'a' => "c"));
}
