//! Language expressions against their definitions, by brute force on short strings.

#[path = "language/model.rs"]
mod model;
#[path = "language/patterns.rs"]
mod patterns;
#[path = "language/precedence.rs"]
mod precedence;
#[path = "language/textbook.rs"]
mod textbook;

use automata_compiler::stages::{Removal, Stage, Stages};
use automata_compiler::{Automaton, Claim, Expression, Options};
use fastrand::Rng;

use crate::model::{Language, World, words_over};

const STAGES: [Stage; 6] = [
    Stage::EpsilonNfa,
    Stage::Nfa(Removal::OneSided),
    Stage::Nfa(Removal::TwoSided),
    Stage::Subsets(Removal::OneSided),
    Stage::Subsets(Removal::TwoSided),
    Stage::Minimal,
];

/// Runs a check in each world in turn, with a seed of its own each time.
fn for_seeds(count: u64, check: impl Fn(&mut Rng, &World)) {
    let worlds = World::all();
    for (seed, world) in (0..count).zip(worlds.iter().cycle()) {
        check(&mut Rng::with_seed(seed), world);
    }
}

fn compile(language: &Language, world: &World) -> Automaton {
    let mut expression = Expression::new();
    let term = language.add_to(&mut expression, world);
    expression.compile(term, &world.options).unwrap()
}

fn check_against_definition(language: &Language, world: &World) {
    let automaton = compile(language, world);
    for word in &world.words {
        let input = world.encode(word);
        assert_eq!(
            automaton.accepts(&input),
            world.admits(word) && language.has(word, world),
            "{language:?} on {word:?} with {:?}",
            world.options
        );
    }
}

#[test]
fn nested_operations_meet_their_definitions() {
    for_seeds(500, |rng, world| check_against_definition(&Language::random(rng, world, 3), world));
}

#[test]
fn operations_on_finite_languages_meet_their_definitions() {
    for_seeds(500, |rng, world| {
        check_against_definition(&Language::random_projection(rng, world), world);
    });
}

/// The definitions of these three range over strings of any length, so brute force cannot try them
/// on infinite operands. Laws tie them to the operations that it can.
#[test]
fn prefixes_suffixes_and_images_of_infinite_languages_obey_their_laws() {
    use Language::{Image, Prefixes, Preimage, Reverse, Suffixes};
    for_seeds(200, |rng, world| {
        if world.options.alphabet.is_some() {
            return;
        }
        let (a, b) = (Language::random(rng, world, 2), Language::random(rng, world, 2));
        let boxed = |language: &Language| Box::new(language.clone());
        let holds = |claim, left: &Language, right: &Language| {
            let checked = compile(left, world).check(claim, &compile(right, world), &world.options);
            checked.unwrap().is_none()
        };

        // A string is a prefix exactly if it does not lead to the dead state.
        let mut expression = Expression::new();
        let term = a.add_to(&mut expression, world);
        let graph = expression.stages(term, &world.options).unwrap().graph(Stage::Minimal).unwrap();
        let prefixes = compile(&Prefixes(boxed(&a)), world);
        for input in world.words.iter().map(|word| world.encode(word)) {
            let path = graph.path(&input);
            let is_alive = !path.steps.last().map_or(&path.start, |step| &step.states).is_empty();
            assert_eq!(prefixes.accepts(&input), is_alive, "{a:?} on {input:?}");
        }

        let mirrored = Reverse(boxed(&Prefixes(boxed(&Reverse(boxed(&a))))));
        assert!(holds(Claim::Equivalent, &Suffixes(boxed(&a)), &mirrored), "{a:?}");

        let map = world.random_map(rng);
        let image = Image(boxed(&a), map.clone());
        assert!(holds(Claim::Subset, &a, &Preimage(boxed(&image), map.clone())), "{image:?}");
        assert_eq!(
            holds(Claim::Disjoint, &image, &b),
            holds(Claim::Disjoint, &a, &Preimage(boxed(&b), map)),
            "{image:?} and {b:?}"
        );
    });
}

#[test]
fn counterexamples_are_shortest_and_name_their_side() {
    for_seeds(250, |rng, world| {
        let sides = [(); 2].map(|()| Language::random(rng, world, 2));
        let mut expression = Expression::new();
        let [left, right] = [0, 1].map(|side| sides[side].add_to(&mut expression, world));
        let automata = [0, 1].map(|side| compile(&sides[side], world));
        let verdicts =
            |word: &[char]| [0, 1].map(|side| world.admits(word) && sides[side].has(word, world));
        let known: Vec<_> = world.words.iter().map(|word| (word.len(), verdicts(word))).collect();

        for claim in [Claim::Equivalent, Claim::Subset, Claim::Disjoint] {
            let refutes = |[in_left, in_right]: [bool; 2]| match claim {
                Claim::Equivalent => in_left != in_right,
                Claim::Subset => in_left && !in_right,
                _ => in_left && in_right,
            };
            let shortest = known.iter().find(|(_, sides)| refutes(*sides)).map(|(len, _)| *len);
            let together = expression.check(claim, left, right, &world.options);
            let apart = automata[0].check(claim, &automata[1], &world.options);
            for found in [together.unwrap(), apart.unwrap()] {
                let Some(found) = found else {
                    assert_eq!(shortest, None, "{claim:?} of {sides:?}");
                    continue;
                };
                let word = world.decode(found.input.as_bytes());
                let context = format!("{claim:?} of {sides:?}: {found}");
                assert_eq!([found.in_left, found.in_right], verdicts(&word), "{context}");
                assert!(refutes([found.in_left, found.in_right]), "{context}");
                assert!(shortest.is_none_or(|len| word.len() <= len), "{context}");
            }
        }
    });
}

#[test]
fn every_stage_keeps_the_language_and_epsilon_removal_the_states() {
    for_seeds(250, |rng, world| {
        let depth = rng.u32(0..2);
        let language = Language::random(rng, world, depth);
        let mut expression = Expression::new();
        let term = language.add_to(&mut expression, world);
        let stages = expression.stages(term, &world.options).unwrap();
        let graphs = STAGES.map(|stage| stages.graph(stage).unwrap());
        for word in &world.words {
            let expected = world.admits(word) && language.has(word, world);
            for (graph, stage) in graphs.iter().zip(STAGES) {
                let accepted = graph.path(world.encode(word)).accepted;
                assert_eq!(accepted, expected, "{stage:?} of {language:?} on {word:?}");
            }
        }

        let names = graphs.each_ref().map(|graph| {
            graph.states().map(|state| graph.name(state).to_owned()).collect::<Vec<_>>()
        });
        assert_eq!([&names[1], &names[2]], [&names[0]; 2], "{language:?}");
        for (graph, names) in graphs.iter().zip(&names).skip(1) {
            let mut moves = graph.states().flat_map(|state| graph.moves(state));
            assert!(moves.all(|one| one.class.is_some()), "{language:?}");
            let distinct: std::collections::BTreeSet<_> = names.iter().collect();
            assert_eq!(distinct.len(), names.len(), "{language:?}");
        }
    });
}

#[test]
fn every_stage_keeps_assertions_wherever_they_stand() {
    const PIECES: [&str; 7] = ["a", "-?", "[a-]*", r"\b", r"\B", "$", r"(^|\>)"];
    let inputs: Vec<_> = words_over(&['a', '-'], 3).iter().map(String::from_iter).collect();
    let patterns = PIECES.map(|a| PIECES.map(|b| PIECES.map(|c| [a, b, c].concat())));
    for pattern in patterns.as_flattened().as_flattened() {
        let whole = regex::Regex::new(&format!("(?-u)^{pattern}$")).unwrap();
        let stages = Stages::new(&format!("(?-u){pattern}"), &Options::default()).unwrap();
        for stage in STAGES {
            let graph = stages.graph(stage).unwrap();
            for input in &inputs {
                let accepted = graph.path(input).accepted;
                assert_eq!(accepted, whole.is_match(input), "{stage:?} of {pattern} on {input:?}");
            }
        }
    }
}

#[test]
fn a_witness_prints_where_it_can() {
    let shortest = |pattern| {
        let automaton = Automaton::new(pattern, &Options::default()).unwrap();
        automaton.shortest_accepted().unwrap().to_string()
    };
    assert_eq!(shortest(r"[^a-z]"), r#""0""#);
    assert_eq!(shortest(r"\x00x|é\x01|éé"), r#""éé""#);
    assert_eq!(shortest(r"\x00|ab"), r#""\0""#);
}
