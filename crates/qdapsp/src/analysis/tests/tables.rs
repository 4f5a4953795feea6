use super::*;
use crate::analysis::table::TableFits;
use crate::error::Result;

const CLEAN: &str =
    "n,iterations,solved\n2,3.5,true\n2,4.5,true\n4,30,true\n4,34,true\n8,99,false\n";
const MIXED: &str = "algorithm,p_c,n,iterations\na,0.5,2,4\na,0.5,4,16\nb,0.5,2,8\nb,0.5,4,64\n";

fn fit(
    bytes: impl AsRef<[u8]>,
    options: &TableOptions,
    settings: &FitSettings,
) -> Result<TableFits> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("times.csv");
    std::fs::write(&path, bytes).unwrap();
    fit_table(&path, options, settings, &[])
}

fn json(bytes: impl AsRef<[u8]>) -> serde_json::Value {
    let fit = fit(bytes, &TableOptions::default(), &bounds(&["n^3"]));
    serde_json::to_value(fit.unwrap()).unwrap()
}

fn choosing(conditions: &[&str]) -> TableOptions {
    TableOptions {
        conditions: conditions.iter().map(|c| c.parse().unwrap()).collect(),
        ..TableOptions::default()
    }
}

#[test]
fn json_has_the_documented_fields() {
    let found = json(CLEAN);
    assert_close(found["exponent"].as_f64().unwrap(), 3.0, 1e-12);
    assert!(found["exponent_interval"][0].as_f64().unwrap() < 3.0);
    assert_eq!(found["closest"], "n^3");
    assert_eq!(found["warning_kinds"][0], "censored");
    assert!(found["warnings"][0].as_str().unwrap().contains("n = 8"));
    let bound = &found["bounds"][0];
    assert_close(bound["constant"].as_f64().unwrap(), 0.5, 1e-12);
    assert_close(bound["drift"].as_f64().unwrap(), 0.0, 1e-12);
    assert!(bound["drift_interval"][1].as_f64().unwrap() > 0.0);
    assert_eq!(bound["verdict"], "undecided");
}

#[test]
fn tables_read_the_same_however_they_were_saved() {
    let german = "Läufe\r\n\r\n;Solved;Iterations;N\r\n0;FALSCH;99;8\r\n1;WAHR;4,5;2\r\n\
                  2;WAHR;3,5;2\r\n;;;\r\n3;WAHR;3,4E+01;4\r\n4;WAHR;30;4,0\r\n";
    let tabs = format!("\u{feff}{}", CLEAN.replace(',', "\t").replace("true", "1"));
    let utf16 = Vec::from_iter(tabs.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(json(german), json(CLEAN));
    assert_eq!(json(utf16), json(CLEAN));
}

#[test]
fn parquet_reads_like_text_whatever_the_width_of_its_numbers() {
    // `CLEAN` as pyarrow writes it with int16, float32 and uint8, and a decimal column `m`.
    let parquet = include_bytes!("narrow-types.parquet");
    assert_eq!(json(parquet), json(CLEAN));
    let decimal = fit(parquet, &choosing(&["m=1.5"]), &bounds(&["m"])).unwrap();
    assert_eq!(
        decimal.series[0].growth.bounds[0].points[0].value,
        Some(1.5)
    );
    let cut = fit(&parquet[..100], &choosing(&[]), &bounds(&[])).unwrap_err();
    assert!(cut.is_refusal() && cut.to_string().contains("Parquet"));
}

#[test]
fn series_are_chosen_or_pooled_on_request_only() {
    let exponent =
        |options| fit(MIXED, &options, &bounds(&[])).map(|f| f.series[0].growth.exponent.unwrap());
    let refusal = exponent(choosing(&[])).unwrap_err().to_string();
    assert!(refusal.contains("--where 'algorithm=a'"), "{refusal}");
    assert_close(
        exponent(choosing(&["algorithm=b", "P_C=.50"])).unwrap(),
        3.0,
        1e-12,
    );
    let refusal = exponent(choosing(&["algorithm=c"]))
        .unwrap_err()
        .to_string();
    assert!(refusal.contains("such as `a`, `b`"), "{refusal}");
    let pool = TableOptions {
        pool: true,
        ..choosing(&[])
    };
    assert_close(exponent(pool).unwrap(), (40.0_f64 / 6.0).log2(), 1e-12);

    let repeats = fit(
        "trial,n,iterations\n0,2,4\n0,2,9\n",
        &choosing(&[]),
        &bounds(&[]),
    );
    assert!(repeats.unwrap().notes[0].contains("--where"));
}

#[test]
fn columns_feed_the_bounds_that_need_them() {
    let table = "n,iterations,arcs,max_degree,ell\n2,30,2,3,5\n4,280,4,5,14\n";
    let found = fit(table, &choosing(&[]), &bounds(&["m * delta * ell"])).unwrap();
    assert_close(
        found.series[0].growth.bounds[0].constant.unwrap(),
        1.0,
        1e-12,
    );
    assert!(table_console(&found).contains("Closest bound: m * delta * ell (undecided)"));
}

#[test]
fn faults_name_their_place() {
    for (table, bound, expected) in [
        ("n,time\n2,4\n", "n", "iterations"),
        ("n,iterations\n", "n", "no rows"),
        ("n,iterations\n2,4\n2,-1\n", "n", "iterations is `-1`"),
        ("n,iterations\n2.5,4\n", "n", "whole number"),
        ("n,iterations\n0,4\n", "n", "whole number"),
        ("n,iterations\n2,NA\n", "n", "give its budget"),
        ("n,iterations\n2,nan\n", "n", "not a finite number"),
        ("n,iterations,solved\n2,4,maybe\n", "n", "true or false"),
        ("n,iterations,solved\n2,4,\n", "n", "solved is empty"),
        (CLEAN, "delta", "`delta` or `max_degree`"),
        (CLEAN, "n - 3", "at n = 2"),
    ] {
        let error = fit(table, &choosing(&[]), &bounds(&[bound])).unwrap_err();
        assert!(
            error.is_refusal() && error.to_string().contains(expected),
            "{error}"
        );
    }
}

/// Twelve runs at each of four sizes, with the cells that `more` gives for a size and a run.
fn runs(header: &str, more: impl Fn(u64, u64) -> (f64, String)) -> String {
    let mut noise = Noise::new(5);
    let mut table = format!("n,iterations,{header}\n");
    for (n, run) in [8, 16, 32, 64]
        .into_iter()
        .flat_map(|n| (0..12).map(move |run| (n, run)))
    {
        let (factor, cells) = more(n, run);
        let time = (factor * (100 * n * n) as f64 * noise.log_normal(0.15)).round();
        table += &format!("{n},{time},{cells}\n");
    }
    table
}

fn marking(solved: &[&str], censored: &[&str]) -> TableOptions {
    let owned = |marks: &[&str]| marks.iter().map(|&mark| mark.to_owned()).collect();
    TableOptions {
        solved: owned(solved),
        censored: owned(censored),
        ..TableOptions::default()
    }
}

#[test]
fn unfinished_runs_are_recognised_or_named() {
    let solved_at_64 = |column, yes: &str, no: &str, options: &TableOptions| {
        let table = runs(column, |n, run| {
            (1.0, if n == 64 && run < 5 { no } else { yes }.into())
        });
        fit(table, options, &bounds(&[])).map(|fits| fits.series[0].sizes[3].solved)
    };
    let unaided = &TableOptions::default();
    for (column, yes, no) in [
        ("Success", "True", "False"),
        ("is_censored", "0", "1"),
        ("timeout", "", "yes"),
        ("timed out", "0.0", "1.0"),
        ("hit_target", "1", "0"),
        ("budget_exceeded", "0", "1"),
        ("run_success", "1", "0"),
        ("status", "OK", "time limit"),
        ("why", "optimum", "budget"),
    ] {
        assert_eq!(
            solved_at_64(column, yes, no, unaided).unwrap(),
            7,
            "{column}"
        );
    }
    for (column, value) in [
        ("timeout", "3600"),
        ("target", "0"),
        ("status", "checked"),
        ("finished", "2024-01-31"),
    ] {
        assert_eq!(
            solved_at_64(column, value, value, unaided).unwrap(),
            12,
            "{column}"
        );
    }
    for (yes, no) in [("0", "1"), ("ok", "stalled")] {
        let refusal = solved_at_64("status", yes, no, unaided).unwrap_err();
        assert!(
            refusal.to_string().contains("--solved 'status=VALUE'"),
            "{refusal}"
        );
        for options in [
            marking(&[&format!("status={yes}")], &[]),
            marking(&[], &[&format!("status={no}")]),
        ] {
            assert_eq!(solved_at_64("status", yes, no, &options).unwrap(), 7);
        }
    }
    assert_eq!(
        solved_at_64("gave up", "no", "yes", &marking(&[], &["gave_up"])).unwrap(),
        7
    );
    assert!(solved_at_64("exit code", "0", "124", unaided).is_err());
    assert!(solved_at_64("timeout", "", "x", unaided).is_err());
    let typo = solved_at_64("end", "a", "b", &marking(&["end=c"], &[])).unwrap_err();
    assert!(typo.to_string().contains("one of `a`, `b`"), "{typo}");
}

#[test]
fn the_budget_itself_may_mark_a_run() {
    let rows = String::from_iter((0..12_000).map(|time| format!("2,{}\n", time.min(11_990))));
    let options = marking(&[], &["iterations=1.199e4"]);
    let fits = fit(format!("n,iterations\n{rows}"), &options, &bounds(&[])).unwrap();
    assert_eq!(fits.series[0].sizes[0].solved, 11_990);
}

#[test]
fn a_repeated_largest_time_is_a_warning() {
    let warning = |rows: &str| {
        let fits = fit(
            format!("n,iterations\n{rows}"),
            &choosing(&[]),
            &bounds(&[]),
        )
        .unwrap();
        let mut warnings = fits.series[0].growth.warnings.iter();
        warnings.find(|warning| warning.kind() == "capped").cloned()
    };
    let capped = |sizes: &[usize]| Some(Warning::Capped(sizes.to_vec()));
    assert_eq!(warning("2,40\n2,51\n4,700\n4,5000\n4,5000\n"), capped(&[4]));
    assert_eq!(
        warning("2,40\n2,60\n2,60\n2,60\n4,700\n4,900\n"),
        capped(&[2])
    );
    assert_eq!(warning("2,40\n2,5000\n4,5000\n4,5000\n"), capped(&[2, 4]));
    assert_eq!(warning("2,4\n2,4\n2,5\n2,5\n4,17\n4,20\n4,20\n"), None);
    assert_eq!(warning("2,4000\n2,4000\n4,9000\n4,9000\n"), None);
}

#[test]
fn a_column_of_any_name_that_splits_the_times_is_not_pooled() {
    let two = |column, values: [&'static str; 2], slower: fn(u64) -> f64| {
        runs(column, move |n, run| match run % 3 {
            0 => (slower(n), values[0].into()),
            _ => (1.0, values[1].into()),
        })
    };
    let apart = |n| (if n > 16 { 9.0 } else { 1.0 }, (n > 16).to_string());
    for table in [
        two("who", ["ea", "ga"], |_| 1.6),
        two("run_type", ["ea", "ga"], |n| n as f64 / 23.0),
        two("run_name", ["ea", "ga"], |_| 2.0),
        two("mu", ["10", "1"], |_| 3.0),
        runs("large", |n, _| apart(n)),
        "n,iterations,who\n2,8,a\n2,4,b\n4,64,a\n4,16,b\n8,512,a\n8,64,b\n".to_owned(),
    ] {
        let refusal = fit(&table, &choosing(&[]), &bounds(&[]))
            .unwrap_err()
            .to_string();
        assert!(
            refusal.contains("clearly differ; fit each with --by"),
            "{refusal}"
        );
    }
    for table in [
        two("host", ["a", "b"], |_| 1.0),
        two("RandomSeed", ["1", "2"], |_| 3.0),
        two("job", ["j1", "j2"], |_| 3.0),
        two("instance_name", ["a", "b"], |_| 3.0),
        runs("k", |_, run| (1.0, run.to_string())),
        runs("map", |n, run| {
            (1.0 + (run % 2) as f64, format!("m{n}-{}", run % 2))
        }),
        runs("restarts", |n, run| {
            (
                1.0 + f64::from(run * 6 < n),
                u8::from(run * 6 < n).to_string(),
            )
        }),
    ] {
        assert_eq!(
            fit(table, &choosing(&[]), &bounds(&[]))
                .unwrap()
                .series
                .len(),
            1
        );
    }
}

/// The test's level is 0.0001, so 300 tables have a false alarm with a chance of about 3%.
#[test]
fn a_column_that_is_unrelated_to_skewed_times_is_no_series() {
    let mut noise = Noise::new(1);
    let mut row = |run: u64| format!("{},{},h{}\n", 8 << (run % 3), noise.exponential(), run % 4);
    for _ in 0..300 {
        let rows = String::from_iter((0..48).map(&mut row));
        let settings = FitSettings {
            from: Some(1000),
            ..bounds(&[])
        };
        fit(
            format!("n,iterations,host\n{rows}"),
            &choosing(&[]),
            &settings,
        )
        .unwrap();
    }
}
