//! What tests change in the choice, so that small patterns take the ways of large ones.

use super::Role;
use super::candidates::{Preferences, USUAL, each_start, relaxed_dfa, screened, small_dfa};
use crate::plan::tuning::{GroupWay, Tuning, Way};

pub(super) fn preferences(tuning: Tuning, role: Role) -> Preferences {
    let exact = Preferences { least_gaps: &[], ..USUAL };
    let mut preferences = match (tuning.way, role) {
        (None, _) => USUAL,
        (Some(Way::EachStart), Role::Alone) => {
            Preferences { candidates: &[each_start, screened], ..exact }
        }
        (Some(Way::EachStart), Role::Rule) => {
            Preferences { candidates: &[small_dfa, screened], ..exact }
        }
        (Some(Way::Relaxed), _) => {
            Preferences { candidates: &[relaxed_dfa, screened], least_gaps: &[1], ..USUAL }
        }
        (Some(Way::PikeVm), _) => Preferences { candidates: &[], ..exact },
    };
    if tuning.eager {
        preferences.spare_look_ahead = 0;
    }
    preferences.tables_for_groups = tuning.group_way.is_none();
    if tuning.group_way == Some(GroupWay::PikeVm) {
        (preferences.backtracker, preferences.most_tags_per_pass) = (false, 1);
    }
    preferences
}
