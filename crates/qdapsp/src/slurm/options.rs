//! The user's own options for sbatch, a few of which concern both jobs together.

use crate::error::{Error, Result};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct SbatchOptions {
    /// For both jobs, as they were typed.
    pub(super) passed: Vec<String>,
    /// For the first job.
    pub(super) dependency: Option<String>,
    /// The `%4` of `--array=%4`, or nothing.
    pub(super) throttle: String,
    /// For the last job.
    pub(super) wait: bool,
    /// The value of `--clusters`, which is also passed on.
    clusters: Option<String>,
    /// The bytes of `--mem`, which is also passed on.
    pub(super) memory: Option<u64>,
}

impl SbatchOptions {
    pub(crate) fn parse(words: Vec<String>) -> Result<Self> {
        let (mut options, mut words) = (Self::default(), words.into_iter().peekable());
        while let Some(word) = words.next() {
            let refuse = |why: &str| Error::refused(format!("`{}` {why}", word.escape_debug()));
            let (name, attached) = split(&word)
                .ok_or_else(|| refuse("is not an option for sbatch; write each as --name=value"))?;
            let mut next_value = || words.next_if(|next| !next.starts_with('-'));
            let separate = attached.is_none().then(&mut next_value).flatten();
            let value = attached.or(separate.as_deref()).unwrap_or("");
            // sbatch takes any abbreviation that is not ambiguous.
            let is =
                |shortest: &str, long: &str| name.starts_with(shortest) && long.starts_with(name);

            if name == "-d" || is("--dep", "--dependency") {
                if value.is_empty() {
                    return Err(refuse("needs a value, as in --dependency=afterok:123"));
                }
                options.dependency = Some(value.to_owned());
            } else if name == "-a" || is("--ar", "--array") {
                if value
                    .strip_prefix('%')
                    .is_none_or(|most| most.parse::<u32>().is_err())
                {
                    return Err(refuse(
                        "is set by --shards; to run at most 4 tasks at once, pass --array=%4",
                    ));
                }
                options.throttle = value.to_owned();
            } else if matches!(name, "-W" | "--wait") && value.is_empty() {
                options.wait = true;
            } else if is("--wr", "--wrap") {
                return Err(refuse("would replace the jobs' scripts; leave it out"));
            } else if name == "-Q" || is("--qu", "--quiet") {
                return Err(refuse(
                    "would hide the job's id, which is needed; leave it out",
                ));
            } else if is("--te", "--test-only") {
                return Err(refuse(
                    "gives no job to wait for; put --dry-run before the `--` instead",
                ));
            } else {
                match name {
                    "-M" | "--cluster" | "--clusters" => options.clusters = Some(value.to_owned()),
                    "--mem" => options.memory = bytes(value),
                    _ => {}
                }
                options.passed.push(word);
                options.passed.extend(separate);
            }
        }
        Ok(options)
    }

    /// Whether the user asks only for other clusters than this.
    pub(super) fn excludes(&self, cluster: &str) -> bool {
        let includes = |list: &String| list.split(',').any(|one| [cluster, "all"].contains(&one));
        !self.clusters.as_ref().is_none_or(includes)
    }
}

/// An amount as sbatch reads it, in MiB unless it has a unit. Zero stands for the whole node.
fn bytes(text: &str) -> Option<u64> {
    let text = text.to_uppercase();
    let digits = text.trim_end_matches(char::is_alphabetic);
    let shift = match &text[digits.len()..] {
        "K" | "KB" => 10,
        "" | "M" | "MB" => 20,
        "G" | "GB" => 30,
        "T" | "TB" => 40,
        _ => return None,
    };
    let number = digits.parse::<u64>().ok().filter(|&number| number > 0)?;
    number.checked_mul(1 << shift)
}

/// An option's name and the value in the same word, as in `--time=5` and `-t5`.
fn split(word: &str) -> Option<(&str, Option<&str>)> {
    if word.starts_with("--") {
        let (name, value) = word.split_once('=').unzip();
        return (word != "--").then_some((name.unwrap_or(word), value));
    }
    let (name, value) = word.split_at_checked(2).filter(|_| word.starts_with('-'))?;
    Some((name, Some(value).filter(|value| !value.is_empty())))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(words: &str) -> Result<SbatchOptions> {
        SbatchOptions::parse(shlex::split(words).unwrap())
    }

    #[test]
    fn other_options_pass_as_they_were_typed() {
        let words = "-p short -c8 --mem 4G --account=a=b --exclusive --wait-all-nodes=1 --qos x";
        assert_eq!(parse(words).unwrap().passed.join(" "), words);
    }

    #[test]
    fn every_spelling_is_recognised() {
        for words in [
            "-d afterok:1 -a %4 -W",
            "-dafterok:1 -a%4 --wait",
            "--wait --dependency afterok:1 --array %4",
            "--dep=afterok:1 -W --arr=%4",
        ] {
            let expected = SbatchOptions {
                dependency: Some("afterok:1".to_owned()),
                throttle: "%4".to_owned(),
                wait: true,
                ..SbatchOptions::default()
            };
            assert_eq!(parse(words).unwrap(), expected, "{words}");
        }
    }

    #[test]
    fn the_jobs_memory_is_read_as_sbatch_reads_it() {
        let memory = |words| parse(words).unwrap().memory;
        let spellings = ["--mem=2048", "--mem 2g", "--mem=1 --mem=2GB"];
        assert_eq!(spellings.map(memory), [Some(2 << 30); 3]);
        assert_eq!(["--mem=0", "--mem-per-cpu=2G"].map(memory), [None; 2]);
    }

    #[test]
    fn what_would_break_the_jobs_is_refused() {
        for words in [
            "--array=0-3",
            "-a 1",
            "--wrap ls",
            "-Q",
            "--test-only",
            "-d",
            "--",
            "job.sh",
            "--mem=4G job.sh",
            "-c 2 : -c 4",
        ] {
            assert!(parse(words).unwrap_err().is_refusal(), "{words}");
        }
    }
}
