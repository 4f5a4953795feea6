//! The little of XML that GraphML needs, within limits and without entities of its own.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::ReadError;
use crate::limits::MAX_NESTING;
use crate::read_error::{quoted, shortened};
use crate::text::{Text, newlines};

pub(super) struct Xml<'a> {
    text: &'a Text,
    reader: Reader<&'a [u8]>,
    depth: usize,
    /// The line on which the last event starts, and that event's offset.
    line: usize,
    offset: usize,
}

impl<'a> Xml<'a> {
    pub(super) fn new(text: &'a Text) -> Self {
        let mut reader = Reader::from_str(text.as_str());
        reader.config_mut().expand_empty_elements = true;
        Self {
            text,
            reader,
            depth: 0,
            line: 1,
            offset: 0,
        }
    }

    pub(super) fn line(&self) -> usize {
        self.line
    }

    pub(super) fn error(&self, cause: impl Display, remedy: impl Display) -> ReadError {
        self.text.error(self.line, cause, remedy)
    }

    fn malformed(&self, cause: impl Display) -> ReadError {
        let cause = format!(
            "the XML is malformed: {}",
            shortened(&cause.to_string(), 160)
        );
        self.error(cause, "correct it, or export the file again")
    }

    fn event(&mut self) -> Result<Event<'a>, ReadError> {
        let offset = self.reader.buffer_position() as usize;
        let passed = self.text.as_str().as_bytes().get(self.offset..offset);
        (self.line, self.offset) = (self.line + passed.map_or(0, newlines), offset);
        let event = self
            .reader
            .read_event()
            .map_err(|cause| self.malformed(cause))?;
        match &event {
            Event::Start(_) if self.depth == MAX_NESTING => {
                let cause = format!("elements are nested deeper than the limit of {MAX_NESTING}");
                return Err(self.error(cause, "flatten the graph"));
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::DocType(definition) if definition.contains("<!ENTITY") => {
                let cause = "the file defines entities, which are not expanded";
                return Err(self.error(cause, "write their text in place"));
            }
            Event::Eof if self.depth > 0 => {
                return Err(self.error("the XML is cut short", "copy the whole file again"));
            }
            _ => {}
        }
        Ok(event)
    }

    /// Enters the current element's next child, or else leaves the current element.
    pub(super) fn child(&mut self) -> Result<Option<BytesStart<'a>>, ReadError> {
        loop {
            match self.event()? {
                Event::Start(element) => return Ok(Some(element)),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Leaves the current element.
    pub(super) fn skip(&mut self) -> Result<(), ReadError> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// Leaves the current element, and returns its own text.
    pub(super) fn content(&mut self) -> Result<String, ReadError> {
        self.text_within(false)
    }

    /// Like [`content`](Self::content), but perhaps with the text of the elements inside.
    pub(super) fn text_within(&mut self, nested: bool) -> Result<String, ReadError> {
        let mut content = String::new();
        loop {
            match self.event()? {
                Event::Text(text) => content.push_str(&text),
                Event::CData(text) => content.push_str(&text),
                Event::GeneralRef(name) => {
                    match (name.resolve_char_ref(), resolve_predefined_entity(&name)) {
                        (Ok(Some(character)), _) => content.push(character),
                        (_, Some(text)) => content.push_str(text),
                        _ => {
                            return Err(
                                self.malformed(format!("no entity is called {}", quoted(&name)))
                            );
                        }
                    }
                }
                Event::Start(_) if nested => content.push_str(self.text_within(true)?.trim()),
                Event::Start(_) => self.skip()?,
                Event::End(_) | Event::Eof => return Ok(content),
                _ => {}
            }
        }
    }

    /// The values of some of an element's attributes.
    pub(super) fn attributes<'e, const N: usize>(
        &self,
        element: &'e BytesStart,
        names: [&str; N],
    ) -> Result<[Option<Cow<'e, str>>; N], ReadError> {
        let mut values = [const { None }; N];
        // Only repeats of the wanted attributes matter, and those are cheap to find.
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(|cause| self.malformed(cause))?;
            if let Some(place) = names.iter().position(|&name| name == attribute.key.0) {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                if values[place]
                    .replace(value.map_err(|cause| self.malformed(cause))?)
                    .is_some()
                {
                    return Err(self.malformed(format!("`{}` comes twice", names[place])));
                }
            }
        }
        Ok(values)
    }
}
