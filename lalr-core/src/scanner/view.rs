//! A scanner, lent to the runtime's engine in place of a generated lexer.

use super::Scanner;
use super::extras::{OwnedDemands, OwnedExtent};
use super::probes::OwnedPart;
use crate::lean::Gather;
use lalr_runtime::generated::{Automaton, CloserPart, Demands, Extent, Extras};

impl Scanner {
    /// Calls `run` with the lexer. It cannot call the function of a `#[scan]`, and rejects such a token.
    pub(crate) fn with_automaton<T>(&self, run: impl FnOnce(&dyn Automaton) -> T) -> T {
        let Some(extras) = &self.extras else { return run(&self.tables()) };
        let closers: Vec<_> = extras.demands.iter().map(closer).gather();
        let demands = extras.demands.iter().zip(&closers).map(|(owned, parts)| {
            let extent = match &owned.extent {
                OwnedExtent::Match => Extent::Match,
                &OwnedExtent::Until { ignores_case, .. } => Extent::Until { parts, ignores_case },
                OwnedExtent::Wrong(message) => Extent::Wrong(message),
                OwnedExtent::Scan(_) => Extent::Unknown,
            };
            Demands { ladder: &owned.ladder, extent, ..owned.plain }
        });
        let probes = extras.probes.as_ref().map(|probes| probes.view());
        let extras = Extras {
            demands: &demands.gather::<Vec<_>>(),
            groups: &extras.groups.iter().map(Vec::as_slice).gather::<Vec<_>>(),
            probes: probes.as_ref().map(|probes| probes as &dyn Automaton),
            may_end: &extras.may_end,
            layout: extras.line_rules(),
        };
        run(&(self.tables(), extras))
    }
}

fn closer(demands: &OwnedDemands) -> Vec<CloserPart<'_>> {
    match &demands.extent {
        OwnedExtent::Until { parts, .. } => parts.iter().map(OwnedPart::view).gather(),
        OwnedExtent::Match | OwnedExtent::Scan(_) | OwnedExtent::Wrong(_) => Vec::new(),
    }
}
