//! What a suite can say, as typed values. The results folder carries them to the later stages.

mod bound;
mod claim;
mod declared;
mod design;
mod figures;
mod fit;
mod formula;
mod label;
mod probes;
mod value;

pub(crate) use bound::{Bound, Expression, Function, Operator, Quantities, Variable};
pub(crate) use claim::{Claim, ClaimKind, Explicit, Premise};
pub(crate) use declared::{DECLARED, Declaration, Domain, Role};
pub(crate) use design::{Design, Parameter, Settings};
pub(crate) use figures::{FigureFormat, FigureKind, FigureSettings, Piece, Typeface, Typeset};
pub(crate) use fit::{Abscissa, FitSettings};
pub(crate) use formula::{Formula, round_down};
pub(crate) use label::{Label, Part};
pub(crate) use probes::{CellGroup, Milestone, Nodes, Probes};
pub(crate) use value::SettingValue;
