//! What the report says, whichever format prints it.

use serde::Serialize;

use crate::figures::text::Text;

#[derive(Serialize)]
pub(super) struct Document {
    pub title: Text,
    /// The first screen, and the figure on it.
    pub opening: Vec<Block>,
    pub lead: Option<Picture>,
    pub sections: Vec<Section>,
}

impl Document {
    pub(super) fn tables(&self) -> Vec<&Table> {
        fn within(block: &Block) -> Vec<&Table> {
            match block {
                Block::Table(table) => vec![table],
                Block::Folded { blocks, .. } => blocks.iter().flat_map(within).collect(),
                _ => Vec::new(),
            }
        }
        let parts = self.sections.iter().flat_map(|section| &section.parts);
        let blocks = self.sections.iter().chain(parts).flat_map(|it| &it.blocks);
        self.opening.iter().chain(blocks).flat_map(within).collect()
    }
}

#[derive(Serialize)]
pub(super) struct Section {
    pub heading: Text,
    /// What links call it.
    pub anchor: String,
    pub blocks: Vec<Block>,
    /// They follow its blocks, and have no parts of their own.
    pub parts: Vec<Section>,
}

impl Section {
    pub(super) fn new(
        heading: impl Into<Text>,
        anchor: impl Into<String>,
        blocks: impl IntoIterator<Item = Block>,
    ) -> Self {
        Self {
            heading: heading.into(),
            anchor: anchor.into(),
            blocks: Vec::from_iter(blocks),
            parts: Vec::new(),
        }
    }
}

#[derive(Serialize)]
#[serde(tag = "kind", content = "body", rename_all = "lowercase")]
pub(super) enum Block {
    Heading(Text),
    /// Starts with the program's own words, since Markdown gives a line's start a meaning.
    Paragraph(Text),
    /// A paragraph that stands out.
    Lead(Text),
    List(Vec<Item>),
    /// Lines for a shell.
    Commands(&'static [&'static str]),
    Table(Table),
    Pictures(Vec<Picture>),
    /// Shown on demand. The summary is in the program's own words.
    Folded {
        summary: String,
        blocks: Vec<Block>,
    },
}

impl Block {
    pub(super) fn paragraph(text: impl Into<Text>) -> Self {
        Self::Paragraph(text.into())
    }

    /// None without pictures.
    pub(super) fn pictures(pictures: Vec<Picture>) -> Option<Self> {
        (!pictures.is_empty()).then_some(Self::Pictures(pictures))
    }

    /// None without blocks.
    pub(super) fn folded(
        summary: impl Into<String>,
        blocks: impl IntoIterator<Item = Self>,
    ) -> Option<Self> {
        let (summary, blocks) = (summary.into(), Vec::from_iter(blocks));
        (!blocks.is_empty()).then_some(Self::Folded { summary, blocks })
    }

    /// None without items.
    pub(super) fn list(items: impl IntoIterator<Item = Item>) -> Option<Self> {
        let items = Vec::from_iter(items);
        (!items.is_empty()).then_some(Self::List(items))
    }
}

#[derive(PartialEq, Serialize)]
pub(super) struct Item {
    /// What the item is about, in bold.
    pub topic: Text,
    pub text: Text,
}

impl Item {
    pub(super) fn new(topic: impl Into<Text>, text: impl Into<Text>) -> Self {
        Self {
            topic: topic.into(),
            text: text.into(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Picture {
    /// Its files are `figures/STEM.FORMAT`.
    pub stem: String,
    pub formats: Vec<&'static str>,
    pub svg: String,
    pub caption: Text,
}

#[derive(Serialize)]
pub(super) struct Table {
    /// Its files are `tables/STEM.tex` and `tables/STEM.md`.
    pub stem: String,
    pub caption: Text,
    pub columns: Vec<Column>,
    /// Rows that belong together, such as those of one series.
    pub groups: Vec<Vec<Row>>,
    /// The anchor that each group's name leads to, in a table that has links.
    pub links: Vec<String>,
}

pub(super) type Row = Vec<Cell>;

#[derive(Serialize)]
pub(super) struct Column {
    pub heading: Text,
    /// Numbers are set flush right.
    pub numeric: bool,
}

impl Column {
    pub(super) fn words(heading: impl Into<Text>) -> Self {
        Self {
            heading: heading.into(),
            numeric: false,
        }
    }

    pub(super) fn numbers(heading: impl Into<Text>) -> Self {
        Self {
            heading: heading.into(),
            numeric: true,
        }
    }
}

/// Paragraphs. A cell without any has no value, and shows a dash.
#[derive(Clone, Default, PartialEq, Serialize)]
pub(super) struct Cell(pub Vec<Text>);

impl Cell {
    pub(super) fn of(text: impl Into<Text>) -> Self {
        Self(vec![text.into()])
    }

    pub(super) fn maybe(text: Option<impl Into<Text>>) -> Self {
        Self(Vec::from_iter(text.map(Into::into)))
    }
}

impl Table {
    /// Leaves out the columns without any value, and names each group in its first row only. None
    /// without rows.
    pub(super) fn new(
        stem: String,
        caption: impl Into<Text>,
        columns: impl Into<Vec<Column>>,
        mut groups: Vec<Vec<Row>>,
    ) -> Option<Self> {
        let mut columns = columns.into();
        groups.retain(|group| !group.is_empty());
        for place in (0..columns.len()).rev() {
            if groups.iter().flatten().all(|row| row[place].0.is_empty()) {
                columns.remove(place);
                groups
                    .iter_mut()
                    .flatten()
                    .for_each(|row| drop(row.remove(place)));
            }
        }
        for cell in groups
            .iter_mut()
            .flatten()
            .flatten()
            .filter(|cell| cell.0.is_empty())
        {
            *cell = Cell::of("–");
        }
        for row in groups.iter_mut().flat_map(|group| &mut group[1..]) {
            row[0] = Cell::of("");
        }
        (!groups.is_empty()).then(|| Self {
            stem,
            caption: caption.into(),
            columns,
            groups,
            links: Vec::new(),
        })
    }
}
