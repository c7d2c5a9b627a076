//! What an editor shows and offers: hover, inline results, actions, completion and navigation.
//!
//! Everything here is plain data and byte offsets; `lsp` turns it into the protocol.

pub mod actions;
mod analysis;
pub mod colours;
pub mod completion;
mod documentation;
pub mod hints;
pub mod hover;
pub mod navigation;
pub mod outline;
pub mod recording;
pub mod rename;
pub mod signature;
mod snapshot;
mod subject;
#[cfg(test)]
mod tests;
mod workspace;

pub use analysis::{Analysis, Input};
pub use snapshot::Snapshot;
pub use workspace::{Origin, Workspace};
