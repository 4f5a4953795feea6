//! The engines' speed, as ratios measured in one run.
//!
//! `cargo bench -p qdapsp-core --bench engines -- [TABLE]...` prints Markdown tables.

mod choice;
mod measure;
mod reach;
mod skipping;
mod stepping;
mod walking;

fn main() {
    let tables: [(&str, fn()); 7] = [
        ("stepping", stepping::print),
        ("skipping", skipping::print),
        ("choice", choice::print),
        ("small", walking::print_small),
        ("walking", walking::print_large),
        ("reach", reach::print),
        ("growth", walking::print_growth),
    ];
    let asked = |name: &str| std::env::args().any(|argument| argument == name);
    // `cargo test --all-targets` runs this too, without the flag.
    if asked("--bench") {
        let all = !tables.iter().any(|(name, _)| asked(name));
        for (name, print) in tables.into_iter().filter(|(name, _)| all || asked(name)) {
            println!("\n## {name}\n");
            print();
        }
    }
}
