//! The report with its figures and tables. The sections build a `document`, and one file for each
//! format prints it.

mod claims;
mod document;
mod experiments;
mod findings;
mod html;
mod latex;
mod markdown;
mod names;
mod opening;
mod output;
mod rerun;
mod tables;
#[cfg(test)]
mod tests;
mod warnings;

use std::path::Path;

use rayon::prelude::*;

use crate::analysis::Analysis;
use crate::error::Result;
use crate::figures::text::Text;
use crate::figures::{self, Figure, Subject};
use crate::results::{Results, Run, load_runs};
use crate::settings::FigureSettings;
use document::{Document, Picture, Section};
use names::Names;
use output::Files;

/// Writes `report.html`, `report.md`, `figures/` and `tables/`, and removes what is left of an
/// earlier report.
pub(crate) fn write(results: &Results, analysis: &Analysis, folder: &Path) -> Result<()> {
    output::replace(folder, &files(results, analysis, &load_runs(folder))?)
}

fn files(results: &Results, analysis: &Analysis, runs: &[Run]) -> Result<Files> {
    let subjects = Subject::all(results, analysis);
    let mut files = Files::new();
    let mut album = Album {
        names: Names::default(),
        files: &mut files,
    };
    let of_experiments = subjects.iter().map(|subject| {
        album.add(
            &subject.experiment.name,
            figures::of(subject),
            subject.settings(),
        )
    });
    let of_experiments = of_experiments.collect::<Result<_>>()?;
    let rows = || analysis.claims.iter().chain(&analysis.controls);
    let (mut lead, mut of_claims) = (None, Vec::from_iter(rows().map(|_| Vec::new())));
    if let Some(settings) = figures::claims_settings(results) {
        let drifts = figures::of_all_claims(&analysis.claims, &subjects, settings);
        lead = album.add("claims", Vec::from_iter(drifts), settings)?.pop();
        for (row, pictures) in rows().zip(&mut of_claims) {
            *pictures = album.add("claims", figures::of_claim(row, &subjects), settings)?;
        }
    }
    let of_controls = of_claims.split_off(analysis.claims.len());
    let sections = [
        claims::section(results, analysis, &subjects, of_claims),
        claims::controls(results, analysis, &subjects, of_controls),
        Some(experiments::section(results, &subjects, of_experiments)),
        Some(Section::new(
            "Warnings",
            "warnings",
            warnings::blocks(&analysis.graph_notes, &subjects),
        )),
        Some(Section::new(
            "How to rerun",
            "rerun",
            rerun::blocks(results, runs),
        )),
    ];
    let document = Document {
        title: Text::from("Results of ") + results.suite_file.as_str(),
        opening: opening::blocks(analysis, &subjects),
        lead,
        sections: sections.into_iter().flatten().collect(),
    };
    for table in document.tables() {
        let path = |extension| format!("tables/{}.{extension}", table.stem);
        files.insert(path("tex"), latex::table(table).into());
        files.insert(path("md"), markdown::table(table).into());
    }
    files.insert("report.html".to_owned(), html::page(&document)?.into());
    files.insert("report.md".to_owned(), markdown::page(&document).into());
    Ok(files)
}

/// Draws figures into the report's files.
struct Album<'a> {
    names: Names,
    files: &'a mut Files,
}

impl Album<'_> {
    fn add(
        &mut self,
        owner: &str,
        figures: Vec<Figure>,
        settings: &FigureSettings,
    ) -> Result<Vec<Picture>> {
        let drawn = figures
            .into_par_iter()
            .map(|it| Ok((it.draw(settings)?, it)));
        let mut pictures = Vec::new();
        for (drawing, figure) in drawn.collect::<Result<Vec<_>>>()? {
            let stem = self.names.stem(owner, &figure.name);
            let formats = drawing.files.iter().map(|file| file.0).collect();
            for (extension, bytes) in drawing.files {
                self.files
                    .insert(format!("figures/{stem}.{extension}"), bytes);
            }
            let (svg, caption) = (drawing.svg, figure.caption);
            pictures.push(Picture {
                stem,
                formats,
                svg,
                caption,
            });
        }
        Ok(pictures)
    }
}
