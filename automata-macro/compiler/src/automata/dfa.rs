//! Deterministic automata over classes, with a label of any type on each state.

use crate::id::{ClassId, StateId};
use crate::interner::Interner;
use crate::letters::Partition;

#[derive(Clone, Debug)]
pub(crate) struct Dfa<L> {
    pub(crate) class_count: usize,
    /// One row a state.
    pub(crate) next: Box<[StateId]>,
    pub(crate) labels: Box<[L]>,
    /// One start for a whole input; for a search, one for each context that can come before it.
    pub(crate) starts: Vec<StateId>,
}

impl<L> Dfa<L> {
    pub(crate) fn state_count(&self) -> usize {
        self.labels.len()
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<L> {
        (0..self.state_count()).map(StateId::new)
    }

    pub(crate) fn start(&self) -> StateId {
        self.starts[0]
    }

    #[inline(always)]
    pub(crate) fn label(&self, state: StateId) -> &L {
        &self.labels[state.index()]
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: StateId, class: ClassId) -> StateId {
        if state.is_live() {
            self.next[state.index() * self.class_count + class.index()]
        } else {
            state
        }
    }

    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.class_count..][..self.class_count]
    }

    /// The classes that leave a state where it is.
    pub(crate) fn loops(&self, state: StateId) -> impl Iterator<Item = ClassId> + '_ {
        self.moves(state).filter(move |&(_, to)| to.0 == state.0).map(|(class, _)| class)
    }

    /// The moves that do not lead to the dead state.
    pub(crate) fn moves(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> + '_ {
        let row = self.row(state);
        let mut class = 0;
        std::iter::from_fn(move || {
            while class < row.len() {
                class += 1;
                if row[class - 1].is_live() {
                    return Some((ClassId::new(class - 1), row[class - 1]));
                }
            }
            None
        })
    }

    pub(crate) fn relabelled<M>(self, mut label: impl FnMut(StateId, &L) -> M) -> Dfa<M> {
        let labels = self.states().map(|state| label(state, self.label(state))).collect();
        Dfa { class_count: self.class_count, next: self.next, labels, starts: self.starts }
    }
}

impl<L: Clone> Dfa<L> {
    /// Keeps the states in `kept`, in that order. `names` gives the new id of every old state.
    pub(crate) fn rebuilt(&self, kept: &[StateId], names: &[StateId]) -> Self {
        let mut next: Box<[StateId]> = [StateId::DEAD].repeat(kept.len() * self.class_count).into();
        for (new, &old) in kept.iter().enumerate() {
            let row = self.row(old);
            let mut class = 0;
            while class < row.len() {
                if row[class].is_live() {
                    next[new * row.len() + class] = names[row[class].index()];
                }
                class += 1;
            }
        }
        let rename = |&state: &StateId| if state.is_live() { names[state.index()] } else { state };
        Self {
            class_count: self.class_count,
            next,
            labels: kept.iter().map(|&state| self.label(state).clone()).collect(),
            starts: self.starts.iter().map(rename).collect(),
        }
    }

    /// Renumbers the states by rising rank, so that a comparison of ids can stand for a look-up.
    pub(crate) fn sorted_by<K: Ord>(&self, mut rank: impl FnMut(StateId) -> K) -> Self {
        let mut groups = std::collections::BTreeMap::<K, Vec<StateId>>::new();
        for state in self.states() {
            groups.entry(rank(state)).or_default().push(state);
        }
        let order: Vec<StateId> = groups.into_values().flatten().collect();
        let mut names = order.clone();
        for (new, old) in order.iter().enumerate() {
            names[old.index()] = StateId::new(new);
        }
        self.rebuilt(&order, &names)
    }

    /// Renumbers the states so that those along a path are neighbours. All must be reachable.
    pub(crate) fn depth_first(&self) -> Self {
        let (mut order, mut names) = (Vec::new(), vec![StateId::DEAD; self.state_count()]);
        let mut pending: Vec<StateId> =
            self.starts.iter().copied().filter(|start| start.is_live()).collect();
        while let Some(state) = pending.pop() {
            if !names[state.index()].is_live() {
                names[state.index()] = StateId::new(order.len());
                order.push(state);
                pending.extend(self.moves(state).map(|(_, to)| to));
            }
        }
        self.rebuilt(&order, &names)
    }

    /// Joins the classes that no state tells apart, and returns the new id of each class.
    /// The class on which every state dies, if there is one, gets the id `class_count`.
    pub(crate) fn with_merged_classes(&self) -> (Self, Vec<ClassId>) {
        let mut columns = Interner::new();
        let mut column: Box<[u32]> = vec![StateId::DEAD.0; self.state_count()].into();
        columns.intern(&column);
        let mut numbers = Vec::new();
        for class in 0..self.class_count {
            let mut state = 0;
            while state < column.len() {
                column[state] = self.next[state * self.class_count + class].0;
                state += 1;
            }
            numbers.push(columns.intern(&column) as usize);
        }

        let class_count = columns.len() - 1;
        let mut next: Box<[StateId]> =
            [StateId::DEAD].repeat(self.state_count() * class_count).into();
        for class in 0..class_count {
            let column = columns.get(class as u32 + 1);
            let mut state = 0;
            while state < column.len() {
                next[state * class_count + class] = StateId(column[state]);
                state += 1;
            }
        }
        let names = numbers
            .into_iter()
            .map(|number| ClassId::new(number.checked_sub(1).unwrap_or(class_count)));
        (
            Self { class_count, next, labels: self.labels.clone(), starts: self.starts.clone() },
            names.collect(),
        )
    }
}

impl Dfa<bool> {
    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        state.is_live() && *self.label(state)
    }

    pub(crate) fn accepts(&self, input: &[u8], partition: &Partition) -> bool {
        partition.unit.decode(input).is_some_and(|letters| {
            let step = |state, letter| self.step(state, partition.class_of(letter));
            self.is_accepting(letters.into_iter().fold(self.start(), step))
        })
    }
}
