//! Sets of graph files: patterns, names and instances of one size.

use crate::support::Sandbox;

/// A one-way ring whose first arc has this weight.
fn ring(nodes: usize, weight: u32) -> String {
    let arcs = (2..=nodes).map(|node| format!("a {node} {} 1\n", node % nodes + 1));
    format!("p sp {nodes} {nodes}\na 1 2 {weight}\n") + &String::from_iter(arcs)
}

/// The suite is in a folder whose name would be a pattern.
fn sandbox(graph: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, nodes, weight) in [
        ("a/one.gr", 4, 1),
        ("a/two.gr", 4, 2),
        ("a/.hidden.gr", 4, 3),
        ("a/large.gr", 6, 1),
        ("b/[x].gr", 5, 1),
        ("b/x.gr", 7, 1),
    ] {
        sandbox.write(&format!("[in]/{name}"), ring(nodes, weight));
    }
    let suite = "trials = 3\nfigures.kinds = []\nalgorithm = ['qd-ea', 'fast']\n[[experiment]]";
    sandbox.write(
        "[in]/s.toml",
        format!("{suite}\nname = 'e'\ngraph = {graph}"),
    );
    sandbox
}

fn table(sandbox: &Sandbox, name: &str, columns: &[&str]) -> Vec<String> {
    let rows = sandbox.rows(name).into_iter();
    let of_one = rows.filter(|row| row["algorithm"] == "fast");
    let cells = of_one.map(|row| Vec::from_iter(columns.iter().map(|&c| &*row[c])).join(" "));
    let mut lines = Vec::from_iter(cells);
    lines.dedup();
    lines
}

#[test]
fn named_sets_are_series_and_files_of_one_size_are_pooled() {
    let sandbox = sandbox("[{ name = 'A', files = 'a/*.gr' }, { name = 'B', files = 'b/[x].gr' }]");
    sandbox.succeeds("run [in]/s.toml --out out");
    assert_eq!(
        table(&sandbox, "out/trials.csv", &["graph_name", "graph"]),
        ["A a/one.gr", "A a/two.gr", "A a/large.gr", "B b/[x].gr"]
    );
    assert_eq!(
        table(&sandbox, "out/summary.csv", &["series", "n", "trials"]),
        ["fast, A 4 6", "fast, A 6 3", "fast, B 5 3"]
    );
    let pooled = &sandbox.rows("out/comparisons.csv")[0];
    assert_eq!(
        [&pooled["test"], &pooled["first_trials"]],
        ["wilcoxon", "6"]
    );
}

#[test]
fn a_new_file_adds_its_trials_and_a_copy_adds_none() {
    let sandbox = sandbox("{ files = '**/[ot]*.gr' }");
    sandbox.succeeds("run [in]/s.toml --out out --no-report");
    sandbox.write("[in]/a/other.gr", ring(4, 9));
    sandbox.write("[in]/b/twin.gr", ring(4, 2));
    let output = sandbox.succeeds("run [in]/s.toml --out out --no-report");
    output.says(&["Running 6 trials", "b/twin.gr is left out", "a/two.gr"]);
}

#[test]
fn a_set_that_is_empty_or_has_no_label_of_its_own_is_refused() {
    for (graph, remedy) in [
        ("{ files = 'a/*.csv' }", "no file matches"),
        ("{ files = 'a/[.gr' }", "as a pattern"),
        ("{ files = 'a' }", "a/*.csv"),
        ("[{ files = 'a/*' }, { files = 'b/*' }]", "name = "),
    ] {
        sandbox(graph).refuses("run [in]/s.toml", &["s.toml:6: ", remedy]);
    }
}
