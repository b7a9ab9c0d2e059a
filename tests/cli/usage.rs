//! What all commands share, and those that only list.

use pole_display::Profile;

use crate::support::*;

const COMMANDS: [&str; 12] = [
    "show",
    "stream",
    "serve",
    "print",
    "decode",
    "emulate",
    "identify",
    "demo",
    "setup",
    "ports",
    "profiles",
    "completions",
];

#[test]
fn options_work_before_and_after_the_command() {
    for words in [
        "--port file:wire --profile AEDEX --baud 4800 --parity even --data-bits 7 show Tea",
        "show Tea --port file:wire --profile aedex --handshake none --timeout 0.5",
        "--port file:wire show --profile aedex Tea",
    ] {
        let desk = Desk::new();
        desk.run(words).done();
        assert_shows(&desk.display("aedex"), ["Tea", ""]);
    }
}

#[test]
fn variables_stand_in_for_options() {
    let desk = Desk::new();
    let run = |words, profile| {
        let mut tool = desk.tool(words);
        tool.env("POLE_DISPLAY_PORT", "file:wire");
        Running::start(tool.env("POLE_DISPLAY_PROFILE", profile)).end()
    };
    run("show Tea", "aedex").done();
    assert_shows(&desk.display("aedex"), ["Tea", ""]);
    run("--profile dsp800 show Jam", "nonsense").done();
    assert_shows(&desk.display("dsp800"), ["Jam", ""]);
    run("show Ham", "").done();
    assert_shows(&desk.display("epson"), ["Ham", ""]);
    run("show Tea", "nonsense").misused(&["POLE_DISPLAY_PROFILE", "nonsense"]);
}

#[test]
fn a_model_with_one_set_is_known_by_its_name_alone() {
    let desk = Desk::new();
    desk.run("--port file:wire --profile dm-d110/epson show パン")
        .done();
    let by_full_name = desk.wire();
    desk.run("--port file:wire --profile DM-D110 show パン")
        .done();
    assert_eq!(desk.wire(), by_full_name);
    assert_shows(&desk.display("dm-d110/epson"), ["ﾊﾟﾝ", ""]);
}

#[test]
fn a_wrong_profile_gets_the_nearest_names_and_not_all() {
    for (typed, meant) in [
        ("dm-d11", "dm-d110/epson"),
        ("frich/cd5220", "firich/cd5220"),
        ("firich", "firich/aedex"),
    ] {
        let ended = Desk::new().run(&format!("--profile {typed} show Tea"));
        assert!(!ended.err.contains("utc-standard"), "{ended:?}");
        ended.misused(&[typed, meant]);
    }
}

#[test]
fn wrong_usage_is_one_line_and_status_2() {
    let desk = Desk::new();
    for (words, hint) in [
        ("--profile nonsense show a", "the nearest are"),
        ("--stop-bits 3 show a", "1, 2"),
        ("stream --json --every-frame", "--every-frame"),
        ("serve --listen till", "ADDRESS:PORT"),
        ("serve --allow-origin *", "https://till.example.com"),
        ("serve --allow-origin https://a.example/pos", "no path"),
        ("--port ftp://till show a", "tcp://HOST:PORT"),
        ("--baud 0 show a", "9600"),
        ("--data-bits 9 show a", "7, 8"),
        ("--parity mark show a", "none, even, odd"),
        ("--handshake xon show a", "auto, dsr, cts, none"),
        ("--timeout NaN show a", "seconds"),
        ("--profile a\x1B[2J\x07 show a", "unknown profile"),
        ("show", "<UPPER>"),
        ("show a --brightness 5", "1, 2, 3 or 4"),
        ("show a --brigthness", "no such option"),
        ("stream --encoding klingon", "windows-1252"),
        ("emulate --listen till", "4001"),
        ("setup", "--set-baud"),
        ("setup --set-code-page utf8", "pc858"),
        ("shoe", "'show'"),
    ] {
        desk.run(words).misused(&[hint]);
    }
    assert_eq!(desk.run("").status, Some(2));
}

#[test]
fn a_file_name_is_never_a_control_code() {
    for command in ["stream", "print", "decode"] {
        let desk = Desk::new();
        let mut tool = desk.tool(command);
        tool.arg("no\x1B[2J\nfile");
        Running::start(&mut tool)
            .end()
            .failed(&[r"no\u{1b}[2J\nfile"]);
    }
}

#[test]
fn a_closed_output_ends_a_command_quietly() {
    let desk = Desk::new();
    let start = |words| {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Running::start(desk.tool(words).stdout(writer))
    };
    let listing = ["profiles", "completions bash", "--help", "show a", "demo"];
    let endless = [
        "stream",
        "stream --every-frame",
        "decode --raw --profile epson -",
    ];
    let listing = listing.map(|words| start(words).end());
    let endless = endless.map(|words| start(words).flood(b"a\nb\n"));
    for ended in listing.into_iter().chain(endless) {
        assert_eq!((ended.status, &*ended.err), (Some(0), ""));
    }
}

#[test]
fn help_has_examples() {
    let desk = Desk::new();
    assert_has(&desk.run("--help").done(), &COMMANDS);
    for command in COMMANDS
        .iter()
        .filter(|it| !["ports", "profiles"].contains(it))
    {
        assert_has(&desk.run(&format!("{command} --help")).done(), &["Example"]);
    }
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_has(
            &Desk::new().run(&format!("completions {shell}")).done(),
            &COMMANDS,
        );
    }
}

#[test]
fn profiles_has_a_line_for_each_with_its_name_first() {
    let listing = Desk::new().run("profiles").done();
    let names = listing.lines().map(|line| line.split(' ').next().unwrap());
    assert!(
        names.eq(Profile::all().map(|it| it.to_string())),
        "{listing}"
    );
    assert_has(
        listing.lines().next().unwrap(),
        &["20x2", "power-on-message"],
    );
}

#[test]
fn ports_lists_what_the_library_finds() {
    let ended = Desk::new().run("ports");
    let Ok(ports) = pole_display::transport::ports() else {
        return ended.failed(&["by its name"]);
    };
    let listing = ended.done();
    let names = listing.lines().map(|line| line.split("  ").next().unwrap());
    assert!(names.eq(ports.iter().map(|port| &port.name)), "{listing}");
}
