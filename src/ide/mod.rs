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
#[cfg(feature = "command")]
pub mod navigation;
#[cfg(feature = "command")]
pub mod outline;
pub mod recording;
#[cfg(feature = "command")]
pub mod rename;
#[cfg(feature = "command")]
pub mod signature;
mod snapshot;
mod subject;
#[cfg(all(test, feature = "command"))]
mod tests;
mod workspace;

pub use analysis::{Analysis, Input};
pub use snapshot::Snapshot;
pub use workspace::{Origin, Workspace};
