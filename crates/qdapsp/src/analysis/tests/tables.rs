use super::*;
use crate::analysis::table::TableFit;
use crate::error::Result;

const CLEAN: &str =
    "n,iterations,solved\n2,3.5,true\n2,4.5,true\n4,30,true\n4,34,true\n8,99,false\n";
const MIXED: &str = "algorithm,p_c,n,iterations\na,0.5,2,4\na,0.5,4,16\nb,0.5,2,8\nb,0.5,4,64\n";

fn fit(
    bytes: impl AsRef<[u8]>,
    options: &TableOptions,
    settings: &FitSettings,
) -> Result<TableFit> {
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
    let decimal = fit(parquet, &choosing(&[]), &bounds(&["m"])).unwrap_err();
    assert!(decimal.to_string().contains("`m` (its type"), "{decimal}");
    let cut = fit(&parquet[..100], &choosing(&[]), &bounds(&[])).unwrap_err();
    assert!(cut.is_refusal() && cut.to_string().contains("Parquet"));
}

#[test]
fn series_are_chosen_or_pooled_on_request_only() {
    let exponent = |options| fit(MIXED, &options, &bounds(&[])).map(|f| f.growth.exponent.unwrap());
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
    assert_close(found.growth.bounds[0].constant.unwrap(), 1.0, 1e-12);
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
