//! What tests change in the choice, so that small patterns take the ways of large ones.

use super::Role;
use super::candidates::{
    FAST, FRUGAL, Preferences, each_start, screened, screened_for_probes, small_dfa, tried,
};
use crate::plan::search::analysis::Looseness;
use crate::plan::tuning::{Goal, GroupWay, Way};

const EXACT: &[Looseness] = &[Looseness { least_gap: u32::MAX, most_required: u32::MAX }];
const LOOSEST: &[Looseness] = &[Looseness { least_gap: 1, most_required: 2 }];

pub(super) fn preferences(Goal { tuning, uses_vectors, .. }: Goal, role: Role) -> Preferences {
    let usual = if uses_vectors && !tuning.is_frugal { FAST } else { FRUGAL };
    let mut preferences = match (tuning.way, role) {
        (None, _) => usual,
        (Some(Way::EachStart), Role::Alone) => {
            Preferences { candidates: &[each_start, screened_for_probes], ladder: EXACT, ..usual }
        }
        (Some(Way::EachStart), Role::Rule) => {
            Preferences { candidates: &[small_dfa, screened_for_probes], ladder: EXACT, ..usual }
        }
        (Some(Way::Screened), _) if usual.backtracker => {
            Preferences { candidates: &[tried, screened], ladder: LOOSEST, ..usual }
        }
        (Some(Way::Screened), _) => {
            Preferences { candidates: &[screened], ladder: LOOSEST, ..usual }
        }
        (Some(Way::PikeVm), _) => Preferences { candidates: &[], ..usual },
    };
    if let Some(way) = tuning.group_way {
        (preferences.tables_for_groups, preferences.tables_for_tries) = (false, false);
        if way == GroupWay::PikeVm {
            (preferences.backtracker, preferences.most_tags_per_pass) = (false, 1);
        }
    }
    preferences
}
