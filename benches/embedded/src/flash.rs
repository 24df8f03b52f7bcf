//! What one whole-input matcher costs in flash, RAM and stack.

use std::time::Duration;

use anyhow::Result;

use crate::image::Image;
use crate::matcher::Matcher;
use crate::probe::{Profile, Scale};
use crate::table::{self, with_commas};
use crate::workload::{self, Workload};

const STACK_TARGET: u64 = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Peers {
    None,
    Quick,
    All,
}

struct Cost {
    matcher: Matcher,
    image: Image,
    build_time: Duration,
    stack: u64,
}

/// Prints the tables, and returns the targets that were missed.
pub fn report(peers: Peers) -> Result<Vec<String>> {
    use Matcher::{Logos, ProcMacroRegex, RegexAutomata, Size, Speed};
    let matchers: &[Matcher] = match peers {
        Peers::None => &[Size, Speed],
        Peers::Quick | Peers::All => &[Size, Speed, Logos, ProcMacroRegex, RegexAutomata],
    };
    let scales: Vec<Scale> = matchers
        .iter()
        .map(|matcher| Scale::new(matcher.dependency(), Profile::Release))
        .collect::<Result<_>>()?;
    let names = || matchers.iter().map(|matcher| matcher.name());

    table::heading(
        "Bytes of flash. In brackets: seconds to rebuild and link, where over 1.",
        ["Pattern", "Target"].into_iter().chain(names()),
    );
    let (mut costs, mut misses) = (Vec::new(), Vec::new());
    for workload in &workload::ALL {
        let mut cells = vec![workload.name.into(), with_commas(workload.flash_target)];
        for (&matcher, scale) in matchers.iter().zip(&scales) {
            if let Some(reason) = reason_to_leave_out(matcher, workload, peers) {
                cells.push(reason.into());
                continue;
            }
            let cost = Cost::measure(matcher, workload, scale)?;
            cells.push(cost.flash_cell());
            misses.extend(cost.misses(workload));
            costs.push(cost);
        }
        table::row(cells);
    }

    table::heading("The worst of these programs.", [""].into_iter().chain(names()));
    let worst = |label: &str, figure: fn(&Cost) -> u64, show: fn(u64) -> String| {
        let of = |matcher| costs.iter().filter(move |cost| cost.matcher == matcher).map(figure);
        let cells = matchers.iter().map(|&matcher| show(of(matcher).max().unwrap_or(0)));
        table::row([label.into()].into_iter().chain(cells));
    };
    worst("Bytes of static RAM", |cost| cost.image.ram, with_commas);
    worst("Bytes of stack", |cost| cost.stack, with_commas);
    worst(
        "Links panic or formatting code",
        |cost| cost.image.panics_or_formats().into(),
        |any| if any > 0 { "yes" } else { "no" }.into(),
    );
    Ok(misses)
}

fn reason_to_leave_out(matcher: Matcher, workload: &Workload, peers: Peers) -> Option<&str> {
    match matcher {
        _ if !matcher.is_peer() || !workload.is_slow_for_peers => None,
        Matcher::ProcMacroRegex => Some("not tried"),
        _ => (peers != Peers::All).then_some("needs `--slow`"),
    }
}

impl Cost {
    fn measure(matcher: Matcher, workload: &Workload, scale: &Scale) -> Result<Self> {
        let subject = matcher.subject(workload.pattern)?;
        let (image, build_time) = scale.weigh(&subject)?;
        let stack = subject.run(Profile::Release, &workload.cases()?)?.stack;
        Ok(Self { matcher, image, build_time, stack })
    }

    fn flash_cell(&self) -> String {
        let (bytes, seconds) = (with_commas(self.image.flash), self.build_time.as_secs_f64());
        if seconds > 1.0 { format!("{bytes} ({seconds:.1})") } else { bytes }
    }

    fn misses(&self, workload: &Workload) -> Vec<String> {
        let Self { matcher, image, stack, .. } = self;
        let is_large = *matcher == Matcher::Size && image.flash > workload.flash_target;
        let faults = (image.faults())
            .chain(is_large.then_some("too much flash"))
            .chain((*stack > STACK_TARGET).then_some("too much stack"));
        let found = faults.filter(|_| !matcher.is_peer());
        found.map(|fault| format!("{}, {}: {fault}", workload.name, matcher.name())).collect()
    }
}
