//! A flag for each declared setting.

use clap::{Arg, ArgMatches, Command};

use crate::catalog::{Setting, plain_name};
use crate::error::{Error, Result};
use crate::settings::{DECLARED, Declaration, Formula, SettingValue};
use crate::terminal::warn;

#[derive(Debug, Default)]
pub(super) struct SettingFlags(Vec<(&'static Declaration, SettingValue)>);

impl SettingFlags {
    /// The setting with the flags' values, for a graph of n nodes.
    pub(super) fn apply(&self, mut setting: Setting, n: usize) -> Result<Setting> {
        for (declared, value) in &self.0 {
            let (value, context) = match value {
                SettingValue::Formula(formula) => (
                    formula.at(n).into(),
                    format!("`{formula}` does not work at n = {n}: "),
                ),
                _ => (value.clone(), String::new()),
            };
            let changed = setting.with(declared, &value);
            setting = changed.map_err(|cause| Error::refused(format!("{context}{cause}")))?;
        }
        setting.check_engine().map_err(Error::refused)?;
        setting.ignored_settings().for_each(warn);
        Ok(setting)
    }
}

fn parse(declared: &Declaration, text: &str) -> std::result::Result<SettingValue, String> {
    if !declared.is_number() {
        return Ok(plain_name(text).as_str().into());
    }
    let formula = |_| match text.parse::<Formula>() {
        Ok(formula) => Ok((formula.constant()).map_or(SettingValue::Formula(formula), Into::into)),
        Err(cause) => Err(format!(
            "give {}, or a formula in n; {cause}",
            declared.allowed()
        )),
    };
    text.trim()
        .parse()
        .map(SettingValue::Number)
        .or_else(formula)
}

fn flag(declared: &'static Declaration) -> Arg {
    let default = declared
        .default()
        .map(|value| format!(" [default: {value}]"));
    let help = format!("{}: {}", declared.help, declared.allowed());
    // clap keeps a flag's name for as long as the program runs.
    let name: &'static str = declared.key.replace('_', "-").leak();
    Arg::new(declared.key)
        .long(name)
        .value_name(declared.placeholder)
        .help(help + &default.unwrap_or_default())
        .conflicts_with_all(declared.excludes)
        .value_parser(move |text: &str| parse(declared, text))
}

impl clap::Args for SettingFlags {
    fn augment_args(command: Command) -> Command {
        command.args(DECLARED.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for SettingFlags {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let given = |one: &'static Declaration| Some((one, matches.get_one(one.key).cloned()?));
        Ok(Self(DECLARED.iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
