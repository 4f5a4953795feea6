//! The flags that choose bounds, claims and the fit range.

use std::collections::BTreeMap;

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::values;
use crate::settings::{Bound, ClaimKind, FitSettings};

// Shared by `fit` and `report`.
#[derive(Debug, clap::Args)]
pub(super) struct FitFlags {
    /// A bound to test in place of the usual ones, such as "n^3 * log(n)"; may be repeated
    #[arg(long = "bound", value_name = "EXPR")]
    bounds: Vec<Bound>,
    /// The smallest n of the fit range, which is otherwise the larger half of the sizes
    #[arg(long, value_name = "N", value_parser = values::size)]
    from: Option<usize>,
    /// The largest n of the fit range
    #[arg(long, value_name = "N", value_parser = values::size)]
    to: Option<usize>,
    /// The largest drift that still matches a bound; 0.1 unless set
    #[arg(long, value_name = "M", allow_negative_numbers = true, value_parser = values::margin)]
    margin: Option<f64>,
}

impl From<FitFlags> for FitSettings {
    fn from(flags: FitFlags) -> Self {
        Self {
            bounds: Some(flags.bounds).filter(|bounds| !bounds.is_empty()),
            from: flags.from,
            to: flags.to,
            margin: flags.margin,
            ..Self::default()
        }
    }
}

/// `--upper`, `--lower` and `--tight` in the order given, which a derived parser would lose.
#[derive(Debug)]
pub(super) struct ClaimFlags(pub Vec<(ClaimKind, Bound)>);

const CLAIM_FLAGS: [(&str, ClaimKind, &str); 3] = [
    ("upper", ClaimKind::Upper, "at most as fast as"),
    ("lower", ClaimKind::Lower, "at least as fast as"),
    ("tight", ClaimKind::Tight, "just as fast as"),
];

impl clap::Args for ClaimFlags {
    fn augment_args(command: Command) -> Command {
        command.args(CLAIM_FLAGS.map(|(name, _, pace)| {
            let help = format!("Judge the claim that the mean grows {pace} this; may be repeated");
            Arg::new(name)
                .long(name)
                .value_name("EXPR")
                .value_parser(clap::value_parser!(Bound))
                .action(ArgAction::Append)
                .help(help)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for ClaimFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut claims = BTreeMap::new();
        for (name, kind, _) in CLAIM_FLAGS {
            let places = matches.indices_of(name).into_iter().flatten();
            let bounds = matches.get_many::<Bound>(name).into_iter().flatten();
            claims.extend(places.zip(bounds.map(|bound| (kind, bound.clone()))));
        }
        Ok(Self(claims.into_values().collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| self.0.extend(given.0))
    }
}
