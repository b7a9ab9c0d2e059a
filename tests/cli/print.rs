use std::fs;

use pole_display::command::Peripheral;

use crate::support::*;

#[test]
fn a_job_reaches_the_printer_unchanged() {
    let desk = Desk::new();
    let job = Vec::from_iter((0..=u8::MAX).cycle().take(20_000));
    fs::write(desk.path("job"), &job).unwrap();
    for (profile, file) in [("epson", "job"), ("cd5220", "-"), ("aedex", "job")] {
        let ended = desk.pipe(
            &job,
            &format!("--port file:wire --profile {profile} print {file}"),
        );
        assert_eq!((ended.status, &*ended.err), (Some(0), ""));
        let display = desk.display(profile);
        assert_eq!(
            (display.printed(), display.selected()),
            (&job[..], Peripheral::Display)
        );
    }
}

#[test]
fn a_job_that_addresses_the_display_needs_the_flag() {
    let (desk, job) = (Desk::new(), b"one\x1B=\x02two");
    desk.pipe(job, "--port file:wire print -")
        .failed(&["offset 3", "--unchecked"]);
    assert_eq!(desk.wire(), b"");
    desk.pipe(job, "--port file:wire print --unchecked -")
        .done();
    assert!(find(&desk.wire(), job).is_some());
}

#[test]
fn an_endless_job_is_refused() {
    let desk = Desk::new();
    desk.start("--port file:wire print -")
        .flood(&[0; 1 << 16])
        .failed(&["16 MiB"]);
    assert!(!desk.path("wire").exists());
}

#[test]
fn a_profile_with_no_printer_is_refused() {
    Desk::new()
        .pipe("job", "--profile adm788 print -")
        .failed(&["adm788", "printer"]);
}
