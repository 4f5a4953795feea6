//! `qdapsp fit`.

use crate::support::{SUITE, Sandbox};

#[test]
fn fit_finds_in_either_table_what_the_analysis_found() {
    let sandbox = Sandbox::with_suite(SUITE);
    sandbox.trials("out");
    sandbox.succeeds("report out --no-figures");
    let mut fits: serde_json::Value = serde_json::from_str(&sandbox.read("out/fits.json")).unwrap();
    let series = &mut fits["experiments"][1]["series"][1];
    // `fit` reads times alone.
    for size in series["sizes"].as_array_mut().unwrap() {
        size.as_object_mut().unwrap().remove("optimal_share");
    }
    for table in ["out/trials.csv", "out/trials.parquet"] {
        let fit = sandbox.json(&format!("fit {table} --where algorithm=fast --json"));
        assert!(fit["exponent_interval"][1].is_number());
        for (field, value) in fit.as_object().unwrap() {
            assert_eq!(*value, series[field], "{field} from {table}");
        }
        sandbox.refuses(&format!("fit {table}"), &["several series", "--where"]);
    }
    sandbox.refuses("fit out", &["trials.csv", "qdapsp report"]);
}

#[test]
fn the_flags_set_the_bounds_the_range_and_the_margin() {
    let sandbox = Sandbox::new();
    let row = |n: u32| (95..=105).map(move |factor| format!("{n},{}\n", factor * n * n));
    let rows = String::from_iter([4, 8, 16, 32, 64].into_iter().flat_map(row));
    sandbox.write("t.csv", format!("n,iterations\n{rows}"));
    let command = "fit t.csv --bound n^3 --bound 'n ^ 2.2' --from 4 --to 32";
    let text = sandbox.succeeds(command).stdout;
    for part in ["Exponent: 2.00", "n from 4 to 32", "n ^ 2.2 (grows-slower)"] {
        assert!(text.contains(part), "{text}");
    }
    let wider = sandbox.json(&format!("{command} --margin 0.3 --json"));
    assert_eq!(wider["bounds"][1]["verdict"], "matches");

    sandbox.refuses("fit t.csv --bound 'n^3 log(n)'", &["position 5"]);
    sandbox.refuses("fit t.csv --margin -1", &["positive"]);
}

#[test]
fn claims_are_judged_in_the_order_given() {
    let sandbox = Sandbox::new();
    let row = |n: u64| (995..=1005).map(move |factor| format!("{n},{}\n", factor * n * n));
    let rows = String::from_iter((4..=10).flat_map(|power| row(1 << power)));
    sandbox.write("t.csv", format!("n,iterations\n{rows}"));
    let command = "fit t.csv --tight n^2 --upper n^3 --lower n^2.5 --upper 'n^2 / log(n)'";
    let fit = sandbox.json(&format!("{command} --json"));
    let claims = fit["claims"].as_array().unwrap();
    let summary = |claim: &serde_json::Value| {
        ["kind", "bound", "outcome"].map(|field| claim[field].as_str().unwrap().to_owned())
    };
    assert_eq!(
        Vec::from_iter(claims.iter().map(summary)),
        [
            ["tight", "n^2", "consistent"],
            ["upper", "n^3", "consistent-but-loose"],
            ["lower", "n^2.5", "against"],
            ["upper", "n^2 / log(n)", "undecided"],
        ]
    );
    assert_eq!(claims[0]["resolution"]["log_factor"], true);
    assert!(claims[0]["would_decide"].is_null());
    assert!(claims[3]["would_decide"]["sizes"][0].as_u64().unwrap() > 1024);
    let text = sandbox.succeeds(command).stdout;
    for part in ["n^2.5: against the lower bound", "would reject", "About "] {
        assert!(text.contains(part), "{text}");
    }

    sandbox.refuses("fit t.csv --upper 'n^2 * ell'", &["needs a column `ell`"]);
    sandbox.refuses("fit t.csv --lower 'n - 256'", &["at n = 128"]);
    sandbox.refuses("fit t.csv --tight 'n^'", &["--tight"]);
}

#[test]
fn each_series_of_another_programs_table_is_fitted_and_judged() {
    let sandbox = Sandbox::new();
    let mut table = "Runs\ndim,evals,opt,exit\n".to_owned();
    for (n, factor) in (4..=9).flat_map(|power| (995..=1005).map(move |f| (1u64 << power, f))) {
        let exit = u8::from(n == 512 && factor == 1005);
        table += &format!(
            "{n},{},slow,{exit}\n{n},{},fast,0\n",
            factor * n * n * n,
            factor * n * n
        );
    }
    sandbox.write("t.csv", table);
    sandbox.refuses("fit t.csv", &["no column `n`", "--n one of `dim`"]);
    let command = "fit t.csv --n dim --time evals --solved exit=0 --tight n^2";
    sandbox.refuses(command, &["several series", "--by opt", "--pool"]);
    let fits = sandbox.json(&format!("{command} --by opt --json"));
    for (place, (name, outcome)) in [("fast", "consistent"), ("slow", "against")]
        .into_iter()
        .enumerate()
    {
        let mut fit = fits["series"][place].clone();
        assert_eq!(fit["claims"][0]["outcome"], outcome);
        assert_eq!(
            fit.as_object_mut().unwrap().remove("by").unwrap()["opt"],
            name
        );
        assert_eq!(
            fit,
            sandbox.json(&format!("{command} --where opt={name} --json"))
        );
    }
    assert_eq!(fits["series"][1]["sizes"][5]["solved"], 10);
    let text = sandbox.succeeds(&format!("{command} --by opt")).stdout;
    for part in [
        "== opt=fast ==",
        "Exponent: 2.00",
        "Exponent: 3.00",
        "All series",
    ] {
        assert!(text.contains(part), "{text}");
    }
}
