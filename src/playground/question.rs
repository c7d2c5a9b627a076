//! What the editor asks about a place. The answer may need jobs that the document does not have.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::offsets::{Offsets, Range};
use super::{Document, HexKey, view};
use crate::check::Job;
use crate::ide::actions::{self, Action};
use crate::ide::hover::{self, Part};
use crate::ide::recording::Writing;
use crate::render::Page;

/// The height of a picture in a hover, in pixels.
const PICTURE_HEIGHT: f64 = 200.0;
/// Actions are asked for whenever the cursor moves, so a value of more bytes is not offered for recording.
const MOST_WRITTEN: usize = 20_000;

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Question {
    Hover(usize),
    Actions(Range),
}

impl Question {
    /// The answer from what is known, and the jobs that would improve it.
    pub fn answer(self, document: &Document) -> (Value, Vec<Arc<Job>>) {
        let (snapshot, offsets) = (document.snapshot(), &document.offsets);
        snapshot.most_written.set(MOST_WRITTEN);
        let answer = match self {
            Question::Hover(offset) => json!(hover::hover(&snapshot, offsets.byte(offset)).map(|found| {
                let html: String = found.parts.into_iter().map(hover_html).collect();
                json!({"html": html})
            })),
            Question::Actions(range) => {
                let found = actions::without_insertions(&snapshot, offsets.span(range));
                found.into_iter().filter_map(|action| offered(action, offsets)).collect()
            }
        };
        (answer, snapshot.into_lacked())
    }
}

fn hover_html(part: Part) -> String {
    match part {
        Part::Markdown(text) => Page::of_prose(&text).html_content(),
        Part::Picture(picture) => format!("<figure>{}</figure>", picture.fitted(PICTURE_HEIGHT).svg()),
        Part::Whole(_) => "<p>With the cursor here, “Open the whole value” gives the rest.</p>".into(),
        Part::Rule => "<hr>".into(),
    }
}

fn offered(action: Action, offsets: &Offsets) -> Option<Value> {
    let Writing::Ready(edits) = action.writing else { return None };
    let order = action.command.map(|(command, key)| json!({"command": command, "key": HexKey(key)}));
    Some(json!({"title": action.title, "changes": view::changes(&edits, offsets), "order": order}))
}
