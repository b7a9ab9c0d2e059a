//! Files and FIFOs.

use std::fs;

use crate::error::LinkErrorKind::NotFound;
use crate::transport::Transport;
use crate::transport::testing::{Scratch, assert_refused, fast, job, open, send};

#[test]
fn a_file_is_truncated_and_takes_everything_at_once() {
    let file = Scratch::new("capture");
    fs::write(&file.0, job(9000)).unwrap();
    let settings = fast(&file.file_port());
    let mut link = open(&settings);
    assert_eq!(link.write(&job(5000)).unwrap(), 5000);
    send(&mut link, b"end").unwrap();
    assert_eq!(link.format(), settings.format());
    assert_eq!(
        fs::read(&file.0).unwrap(),
        [&job(5000), &b"end"[..]].concat()
    );
}

#[test]
fn a_missing_folder_is_not_found() {
    let port = Scratch::new("no-folder").file_port() + "/capture";
    assert!(assert_refused(&port, NotFound).ends_with("check its folder"));
}

#[test]
fn the_null_device_takes_everything() {
    let null = if cfg!(windows) { "NUL" } else { "/dev/null" };
    let mut link = open(&fast(&format!("file:{null}")));
    assert_eq!(link.write(b"TOTAL").unwrap(), 5);
    link.drain().unwrap();
}

#[cfg(unix)]
#[test]
fn a_fifo_never_hangs_whatever_its_reader_does() {
    use std::os::unix::fs::OpenOptionsExt;

    use crate::error::LinkErrorKind::Disconnected;
    use crate::transport::testing::{fill, impatient};

    let fifo = Scratch::new("fifo");
    nix::unistd::mkfifo(&fifo.0, nix::sys::stat::Mode::S_IRWXU).unwrap();
    assert!(assert_refused(&fifo.file_port(), NotFound).contains("no reader"));

    let mut options = fs::File::options();
    options.read(true).custom_flags(nix::libc::O_NONBLOCK);
    let reader = options.open(&fifo.0).unwrap();
    let mut link = open(&impatient(&fifo.file_port()));
    assert!(!fill(&mut link).is_empty());
    drop(reader);
    assert_eq!(link.write(b"A").unwrap_err().kind(), Disconnected);
}
