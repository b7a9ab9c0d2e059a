//! Failures of the link to the device.

use std::io;
use std::sync::Arc;

/// The link to the display failed.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{port}: {source}")]
pub struct LinkError {
    port: String,
    source: Arc<io::Error>,
}

impl LinkError {
    /// Wraps an I/O error on the named port.
    pub fn new(port: impl Into<String>, source: io::Error) -> Self {
        Self {
            port: port.into(),
            source: Arc::new(source),
        }
    }
}
