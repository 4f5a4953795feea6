//! Formulas in n and ranges, in the place of numbers.

use std::collections::BTreeSet;

use crate::support::{Row, Sandbox};

fn suite(lines: &str) -> String {
    format!("[[experiment]]\nname = 'e'\ntrials = 2\nfigures.kinds = []\n{lines}")
}

fn rows(lines: &str) -> Vec<Row> {
    let sandbox = Sandbox::with_suite(&suite(lines));
    sandbox.trials("out");
    sandbox.rows("out/trials.csv")
}

/// The values of a column, in the order of their first rows.
fn column(rows: &[Row], name: &str) -> String {
    let mut seen = BTreeSet::new();
    let values = rows.iter().map(|row| &*row[name]);
    Vec::from_iter(values.filter(|value| seen.insert(*value))).join(" | ")
}

#[test]
fn a_formula_is_one_series_whose_trials_are_those_of_the_typed_numbers() {
    let computed = rows(
        "graph = { family = 'random', degree = 'n / 4', max_weight = 'n / 3' }\nsizes = [8, 10]\n\
         algorithm = ['qd-ea', 'fast']\ncrossover_probability = '1/n'\n\
         mutation_mean = 'n / 16'\nbudget = '0.75 * n^3 + 0.5'",
    );
    assert_eq!(
        column(&computed, "series"),
        "qd-ea, mutation_mean=n / 16 | fast, p_c=1/n, mutation_mean=n / 16"
    );
    for (n, degree, weight, p_c, mean, budget) in
        [(8, 2.0, 2, 0.125, 0.5, 384), (10, 2.5, 3, 0.1, 0.625, 750)]
    {
        let typed = rows(&format!(
            "graph = {{ family = 'random', degree = {degree}, max_weight = {weight} }}\n\
             sizes = [{n}]\nalgorithm = ['qd-ea', 'fast']\ncrossover_probability = {p_c}\n\
             mutation_mean = {mean}\nbudget = {budget}"
        ));
        let without_label = |mut row: Row| row.remove("series").map(|_| row);
        let same_size = computed.iter().filter(|row| row["n"] == n.to_string());
        assert_eq!(
            Vec::from_iter(same_size.cloned().map(without_label)),
            Vec::from_iter(typed.into_iter().map(without_label))
        );
    }
}

#[test]
fn a_formula_takes_the_true_number_of_nodes_in_a_suite_and_in_solve() {
    let rows = rows(
        "graph = { family = 'grid' }\nsizes = [20]\nalgorithm = 'fast'\n\
         crossover_probability = ['1/n', '1 / (n)', '1/4']",
    );
    assert_eq!(column(&rows, "crossover_probability"), "0.0625 | 0.25");
    assert_eq!(rows.len(), 4);
    let solved = Sandbox::new().json(&format!(
        "solve grid:20 --crossover-probability 1/n --json --seed {}",
        rows[0]["seed"]
    ));
    assert_eq!(solved["iterations"].to_string(), rows[0]["iterations"]);
}

#[test]
fn a_range_gives_the_numbers_that_one_would_type() {
    for (range, expected) in [
        ("{ from = 0.1, to = 0.7, step = 0.2 }", "0.1 0.3 0.5 0.7"),
        ("{ from = 0, to = 0.35, step = 0.1 }", "0.0 0.1 0.2 0.3"),
        (
            "{ from = 0.001, to = 1, factor = 10 }",
            "0.001 0.01 0.1 1.0",
        ),
        ("{ from = 0.1, to = 0.9, factor = 3 }", "0.1 0.3 0.9"),
        ("[1, { from = 0.5, to = 1, step = '1/4' }]", "1.0 0.5 0.75"),
    ] {
        let rows = rows(&format!(
            "graph = {{ family = 'kn' }}\nsizes = [3]\nalgorithm = 'fast'\n\
             crossover_probability = {range}"
        ));
        let found = column(&rows, "crossover_probability");
        assert_eq!(found.replace(" |", ""), expected);
    }
    let trees = rows(
        "graph = { family = 'tree', arity = { from = 1, to = 4, factor = 1.5 } }\nsizes = [5]\n\
         algorithm = 'fast'",
    );
    let arities = column(&trees, "graph_parameters");
    assert_eq!(arities, "arity=1 | arity=2 | arity=3");
}

#[test]
fn a_formula_reaches_the_claims_and_the_summary() {
    let sandbox = Sandbox::with_suite(&suite(
        "graph = { family = 'tree', arity = ['n / 2', 2] }\nsizes = [5, 8]\nalgorithm = 'fast'\n\
         crossover_probability = [0.5, '2/n']\nties = 'keep'\n\
         [[claim]]\nname = 'c'\nexperiment = 'e'\nbound = 'n^3'\nkind = 'upper'\n\
         crossover_probability = '2 / n'\ngraph = { arity = 'n/2' }",
    ));
    sandbox.succeeds("run s.toml --out out");
    let json = |name| serde_json::from_str::<serde_json::Value>(&sandbox.read(name)).unwrap();
    let manifest = json("out/manifest.json");
    assert_eq!(manifest["format"], 2);
    assert_eq!(manifest["claims"][0]["series"], serde_json::json!([[0, 1]]));
    let series = &json("out/fits.json")["experiments"][0]["series"][1];
    assert_eq!(series["crossover_probability"], "2/n");

    let summary = sandbox.read("out/summary.csv");
    sandbox.succeeds("report out --no-figures");
    assert_eq!(sandbox.read("out/summary.csv"), summary);
    let row = &sandbox.rows("out/summary.csv")[3];
    for (column, expected) in [
        ("series", "fast, p_c=2/n, ties=keep, arity=n / 2"),
        ("crossover_probability", "0.25"),
        ("ties", "keep"),
        ("arity", "4.0"),
        ("arcs", "14.0"),
        ("max_degree", "4.0"),
        ("ell", "3.0"),
    ] {
        assert_eq!(row[column], expected, "{column}");
    }
}

#[test]
fn a_bad_value_gets_its_line_the_allowed_values_and_a_remedy() {
    let sandbox = Sandbox::new();
    let p_c = |value| format!("crossover_probability = {value}");
    let graph = |table| format!("graph = {{ family = {table} }}");
    for (line, pieces) in [
        (p_c("'n / 10'"), &["n = 16", "from 0 to 1", "1.6"][..]),
        (p_c("'sqrt(9 - n) / 9'"), &["n = 16", "change the formula"]),
        (p_c("'1/m'"), &["`m` is not known", "numbers, n, +"]),
        (p_c("true"), &["a number from 0 to 1", "formula"]),
        (p_c("{ from = 0, to = 1, step = 0 }"), &["above 0"]),
        (p_c("{ from = 0, to = 1, factor = 2 }"), &["use `step`"]),
        (p_c("{ from = 0.1, to = 1, factor = 1 }"), &["above 1"]),
        (p_c("{ from = 0, to = 1 }"), &["add step"]),
        (p_c("{ from = 1, to = 0, step = 1 }"), &["at least `from`"]),
        (p_c("{ from = 0, to = 2, step = 1 }"), &["to 1, not 2"]),
        (p_c("{ from = 0, to = 1, step = 1e-9 }"), &["larger `step`"]),
        (p_c("{ from = '1/n', to = 1, step = 1 }"), &["list the"]),
        ("ties = 1".into(), &["one of replace, keep"]),
        ("budget = '8 - n'".into(), &["n = 8", "from 1 to"]),
        ("budget = 'n^n'".into(), &["n = 16", "from 1 to"]),
        ("budget = [1, 2]".into(), &["one whole number"]),
        ("figures.n = 'x'".into(), &["a whole number"]),
        (graph("'tree', arity = '8/n'"), &["n = 16", "`arity`"]),
        (graph("'tree', arity = 2.5"), &["whole number"]),
        (graph("'random', density = 'n/12'"), &["n = 16", "0 to 1"]),
    ] {
        let top = "graph = { family = 'kn' }\nsizes = [8, 16]\nalgorithm = 'fast'";
        sandbox.write(
            "s.toml",
            format!("{top}\n[[experiment]]\nname = 'e'\n{line}"),
        );
        sandbox.refuses("run s.toml", &[&["s.toml:6: "], pieces].concat());
    }
    assert!(!sandbox.path("results").exists());
}

#[test]
fn a_sweep_has_a_best_value_at_each_size_and_can_be_fitted_against() {
    let sandbox = Sandbox::with_suite(&suite(
        "graph = { family = 'doerr-theile', chain = [2, 4, 'n - 1'] }\nsizes = [9, 17]\n\
         algorithm = 'qd-ea'\nfit.against = ['ell', 'chain']",
    ));
    sandbox.edit("s.toml", "trials = 2", "trials = 30");
    sandbox.edit("s.toml", "kinds = []", "kinds = ['best', 'against']");
    let output = sandbox.succeeds("run s.toml --out out");
    assert!(output.stdout.contains("Exponent of ell for qd-ea"));
    let fits: serde_json::Value = serde_json::from_str(&sandbox.read("out/fits.json")).unwrap();
    let (sweep, against) = (
        &fits["experiments"][0]["sweeps"][0],
        &fits["experiments"][0]["against"],
    );
    assert_eq!(sweep["parameter"], "graph.chain");
    assert_eq!(sweep["sizes"][1]["best"]["value"], 2.0);
    for name in ["e-best-chain", "e-against-ell", "e-against-chain"] {
        assert!(sandbox.path(format!("out/figures/{name}.pdf")).exists());
        assert!(
            sandbox
                .read(&format!("out/tables/{name}.md"))
                .contains("| 17 |")
        );
    }
    // On this family ℓ is the chain's length.
    assert_eq!(against[1]["range"], serde_json::json!([2.0, 16.0]));
    assert_eq!(against[1]["exponent"], against[3]["exponent"]);

    sandbox.edit("s.toml", "'chain']", "'mutation_mean']");
    sandbox.refuses("run s.toml", &["s.toml:8: ", "m, delta, ell, chain"]);
    sandbox.edit("s.toml", "[2, 4, 'n - 1']", "2");
    sandbox.refuses("run s.toml", &["s.toml:8: ", "`ell` cannot vary"]);
}
