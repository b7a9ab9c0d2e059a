//! The built tool, run as a user runs it.
