//! The benchmark of `serve`.

fn main() {}
